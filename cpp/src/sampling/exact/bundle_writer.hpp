#pragma once

#include <polyatree/random.hpp>

#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/cayley_shape.hpp"
#include "sampling/exact/small_trees.hpp"

namespace polyatree::detail {

/// Draws the contents and hosts of a Polya tree's bundles. One object serves one thread.
class BundleWriter {
 public:
  explicit BundleWriter(Thresholds thresholds) : trees_(small_polya_trees(thresholds)) {}

  static SmallTrees small_polya_trees(Thresholds thresholds);

  /// Writes the parents of the vertices from `begin` on, each bundle on a uniform one of `hosts`.
  void write(View<BundleGroup> groups, const Segment& hosts, Vertex begin, Rng& rng,
             Vertex* parent);

 private:
  SmallTrees trees_;
};

}  // namespace polyatree::detail
