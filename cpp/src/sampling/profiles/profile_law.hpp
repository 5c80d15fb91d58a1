#pragma once

#include <cstdint>
#include <optional>
#include <polyatree/family.hpp>

#include "sampling/profiles/bundle_stock.hpp"
#include "sampling/profiles/census.hpp"

namespace polyatree::detail {

/// The profile of a uniform Polya tree or forest, or of a Cayley tree if the traits say labeled.
class ProfileLaw {
 public:
  /// One worker's memory.
  struct Tools {
    stats::Counts profile;
    std::optional<BundleStock> stock;
  };

  ProfileLaw(std::int64_t size, Traits traits, Thresholds thresholds = {});

  std::int64_t size() const { return size_; }

  /// With `only_height`, the profile has the same length, but not all its vertices.
  const stats::Counts& draw(Rng& rng, Tools& tools, bool only_height = false) const;

 private:
  std::int64_t size_;
  bool is_forest_;
  Thresholds thresholds_;
  std::optional<CensusLaw> census_;  ///< A Cayley tree has no bundles.
};

}  // namespace polyatree::detail
