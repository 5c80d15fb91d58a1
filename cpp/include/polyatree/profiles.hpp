#pragma once

#include <cstdint>
#include <memory>
#include <polyatree/family.hpp>
#include <string>
#include <vector>

namespace polyatree {

namespace detail {
class ProfileLaw;
}

/// The number of vertices at each depth of a uniform member, with its exact law, but without the
/// tree. One takes about sqrt(n) log(n) steps and O(sqrt n) memory, and its height alone O(sqrt n).
///
/// It is immutable, and uses `rng` as a Family does. The profiles are not those of the trees that
/// the family draws from the same generator.
class Profiles {
 public:
  static constexpr std::int64_t max_vertices = 1'000'000'000'000;

  /// Throws std::invalid_argument unless it is PolyaTrees, PolyaForests or CayleyTrees, without a
  /// constraint.
  explicit Profiles(const Family& family);

  /// The first of the profiles that the other calls describe, from depth 0 to the height.
  stats::Counts sample(Rng& rng) const;

  /// The names are among "height", "width" and "path_length".
  stats::Table sample_statistics(std::int64_t count, const std::vector<std::string>& names,
                                 Rng& rng, const SampleOptions& options = {}) const;

  std::vector<double> mean_profile(std::int64_t count, Rng& rng,
                                   const SampleOptions& options = {}) const;

 private:
  std::shared_ptr<const detail::ProfileLaw> law_;
};

}  // namespace polyatree
