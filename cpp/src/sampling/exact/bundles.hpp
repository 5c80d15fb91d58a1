#pragma once

#include <polyatree/random.hpp>

#include "kernels/kernels.hpp"
#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/small_trees.hpp"
#include "tree/storage.hpp"

namespace polyatree::detail {

/// The bundles of a Polya tree that hang on one segment of its fixed vertices.
struct Bundles {
  Segment hosts;
  View<BundleGroup> groups;
  Range vertices;

  /// Draws their contents, and a uniform host for each.
  void write_parents(SmallTrees& trees, Rng& rng, Vertex* parent) const;

  /// After write_parents, and after the segment's own links.
  void write_links(const Vectors& tree) const;
};

}  // namespace polyatree::detail
