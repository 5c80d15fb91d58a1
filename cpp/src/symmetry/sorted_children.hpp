#pragma once

#include <polyatree/tree.hpp>

#include "base/memory.hpp"
#include "tree/levels.hpp"

namespace polyatree::detail {

/// Each vertex's children, sorted by the isomorphism class of their subtrees, so that the children
/// of two vertices in one orbit correspond slot by slot. Isomorphic siblings are called twins.
///
/// Slot 0 holds the root, and the children of v are in slots begin(v), ..., begin(v + 1) - 1.
/// A vertex comes after its parent.
class SortedChildren {
 public:
  /// Worst-case O(n), with no hashing.
  void assign(const Levels& levels);

  Vertex begin(Vertex vertex) const { return begin_[vertex]; }
  Vertex child(Vertex slot) const { return child_[slot]; }

  /// Whether the vertex in `slot` is a twin of the one before it. False for the slot after the
  /// last.
  bool is_twin(Vertex slot) const { return twin_[slot]; }

 private:
  struct Level {
    Vertex first;
    Vertex size;
  };

  void place_cursors(const Levels& levels);
  void sort_level(Level level, Vertex numbers);
  Vertex number_parents(Level level, Level above, const Vertex* parent);

  Buffer<Vertex> begin_;
  Buffer<Vertex> child_;
  Buffer<bool> twin_;

  // For one level at a time.
  Buffer<Vertex> number_;
  Buffer<Vertex> number_above_;
  Buffer<Vertex> order_;
  Buffer<Vertex> table_;
};

/// A labeled tree, ready for questions about its symmetry. Vertices are those of `levels`.
struct SortedTree {
  explicit SortedTree(const Tree& tree);

  Vertex size() const { return levels.size(); }
  Vertex parent(Vertex vertex) const { return levels.parent()[vertex]; }

  /// Where `slot` of vertex `from` is for vertex `to`, which has an isomorphic subtree.
  Vertex same_slot(Vertex slot, Vertex from, Vertex to) const {
    return children.begin(to) + (slot - children.begin(from));
  }

  Levels levels;
  Buffer<Vertex> label;  ///< Each vertex's number in the given tree.
  SortedChildren children;
};

}  // namespace polyatree::detail
