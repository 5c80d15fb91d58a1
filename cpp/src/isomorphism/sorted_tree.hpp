#pragma once

#include <polyatree/tree.hpp>
#include <vector>

#include "base/memory.hpp"
#include "isomorphism/sorted_children.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {

/// A labeled tree, ready for questions about its symmetry. Vertices are those of `by_depth`.
struct SortedTree {
  /// The most that a vertex takes once the tree is built, which is in a path.
  static constexpr double kept_bytes_per_vertex = 21;

  /// The most while it is built, which is in a star. It leaves callers 12 beside those kept.
  static constexpr double bytes_per_vertex(Order order) { return order == Order::any ? 33 : 37; }

  /// Throws OutOfMemory unless there is room for that and for `more` bytes a vertex.
  static void require(const Tree& tree, Order order, double more = 0);

  explicit SortedTree(const Tree& tree, Order order = Order::any);

  /// Of an ordered array, whose vertices are the labels. The caller checks the memory.
  explicit SortedTree(View<Vertex> ordered);

  Vertex size() const { return by_depth.size(); }
  Vertex parent(Vertex vertex) const { return by_depth.parent()[vertex]; }

  /// Where `slot` of vertex `from` is for vertex `to`, which has an isomorphic subtree.
  Vertex same_slot(Vertex slot, Vertex from, Vertex to) const {
    return children.begin(to) + (slot - children.begin(from));
  }

  Buffer<Vertex> subtree_sizes() const;

  /// Turns subtree sizes into each vertex's place in a preorder walk of the sorted children. The
  /// subtrees of twins then stand side by side, and correspond place by place.
  Buffer<Vertex> preorder(Buffer<Vertex> sizes) const;

  /// A map into the vertices of `target`, in the labels of the given trees.
  std::vector<Vertex> labeled_map(const Buffer<Vertex>& image, const SortedTree& target) const;

  ByDepth by_depth;
  Buffer<Vertex> label;  ///< Each vertex's number in the given tree.
  SortedChildren children;

 private:
  void sort(Order order);
};

}  // namespace polyatree::detail
