#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <vector>

#include "sampling/exact/small_trees.hpp"
#include "sampling/profiles/census.hpp"

namespace polyatree::detail {

/// The bundles of one tree that have no host yet, for handing out a level at a time.
///
/// Those of a common size are sorted into kinds with one profile, and a level takes a binomial part
/// of each kind. The others are made one by one.
class BundleStock {
 public:
  /// No bundle reaches further below its host.
  static constexpr Vertex reach = max_bundle / 2;

  explicit BundleStock(Thresholds thresholds)
      : common_mean_(thresholds.common_in_level), trees_(thresholds) {}

  void assign(const Census& census, std::int64_t levels, Rng& rng);

  /// Gives so many of the remaining hosts their bundles, and adds the vertices that these have d
  /// levels further down to level[d].
  void hand_out(std::int64_t hosts, Rng& rng, std::int64_t* level);

 private:
  struct Lot {
    const std::vector<Vertex>* profile;  ///< From the level below the host.
    std::int64_t count;
  };

  void sort_into_kinds(Vertex size, std::int64_t count, Rng& rng);
  void add_rare_bundle(Rng& rng, std::int64_t* level);

  double common_mean_;
  SmallTrees trees_;
  std::int64_t hosts_ = 0;
  std::vector<Lot> common_;
  std::vector<BundleGroup> rare_;
  std::int64_t rare_count_ = 0;
};

}  // namespace polyatree::detail
