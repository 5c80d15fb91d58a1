#pragma once

#include <polyatree/view.hpp>

#include "kernels/kernels.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree::detail {

/// Sizes at which the exact samplers change their way of working, though not their law. Tests lower
/// them to take the paths of huge trees through trees small enough to enumerate.
struct Thresholds {
  /// Larger trees, counted by their leaves if binary, go through the two stages.
  Vertex small_size = max_bundle;

  /// Larger small trees are put together, even if a list has them.
  Vertex listed_size = max_bundle;

  /// The boxes of a block stay in the first-level cache, and four of them fit in one random word.
  Vertex block_size = Kernels::max_walk;

  /// With a set of degrees, types that a tree has fewer of on average are drawn one by one.
  double common_mean = 2;

  /// For the profiles of larger trees, stage 1 is a renewal and has no table.
  Vertex tabulated_size = 4096;

  /// In a profile, kinds of bundles that a level has fewer of on average are placed one by one.
  double common_in_level = 0.5;
};

}  // namespace polyatree::detail
