#pragma once

#include <polyatree/tree.hpp>
#include <vector>

namespace polyatree::detail {

/// A tree numbered breadth first, so that each vertex's children are consecutive, left to right.
struct PlaneTree {
  /// Children keep their order, or with `by_shape` take one that depends on the shape alone. O(n).
  PlaneTree(const Tree& tree, bool by_shape);

  Vertex size() const { return static_cast<Vertex>(label.size()); }
  bool is_leaf(Vertex v) const { return begin[v] == begin[v + 1]; }

  /// The number of leaves in each vertex's subtree.
  std::vector<Vertex> leaf_counts() const;

  /// With the leaves side by side on [0, 1], the middle of those in each vertex's subtree.
  std::vector<double> middles() const;

  /// x and y in turn for each vertex of the given tree.
  std::vector<double> points(const std::vector<double>& x, const std::vector<double>& y) const;

  std::vector<Vertex> label;  ///< Each vertex's number in the given tree.
  std::vector<Vertex> parent;
  std::vector<Vertex> begin;  ///< The children of v are begin[v], ..., begin[v + 1] - 1.
};

}  // namespace polyatree::detail
