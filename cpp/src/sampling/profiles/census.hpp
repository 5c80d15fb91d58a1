#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <polyatree/random.hpp>

#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/thresholds.hpp"

namespace polyatree::detail {

/// What stage 1 decides of a Polya tree: its fixed vertices, and its bundles of each size.
struct Census {
  std::int64_t hosts = 0;
  std::array<std::int64_t, max_bundle + 1> bundles{};
};

/// The law of BundleLaw, in 64 bits. For a large tree it needs no table, and a draw takes
/// O(log^2 n).
class CensusLaw {
 public:
  CensusLaw(std::int64_t size, Thresholds thresholds);

  Census draw(Rng& rng) const;

 private:
  /// Nothing if the hosts pass over the size.
  std::optional<Census> try_renewal(Rng& rng) const;

  std::int64_t size_;
  std::optional<BundleLaw> table_;
  std::int64_t least_hosts_ = 1;
};

}  // namespace polyatree::detail
