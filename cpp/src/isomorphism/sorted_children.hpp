#pragma once

#include <cstdint>
#include <polyatree/view.hpp>

#include "base/memory.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {

/// How classes of subtrees are ranked: in a way that holds only within one tree, or, for a little
/// more time, by their canonical forms.
enum class Order : std::uint8_t { any, canonical };

/// Each vertex's children, sorted by the isomorphism class of their subtrees, so that the children
/// of two vertices in one orbit correspond slot by slot. Isomorphic siblings are called twins.
///
/// Slot 0 holds the root, and the children of v are in slots begin(v), ..., begin(v + 1) - 1.
/// A vertex comes after its parent.
class SortedChildren {
 public:
  /// Worst-case O(n), with no hashing.
  void assign(const ByDepth& by_depth, Order order = Order::any);

  /// For the core of a TwinFilter, whose root's children are not siblings in the tree.
  void separate_children_of_root() { fill(twin_.data(), begin(1), false); }

  /// Frees what only another assign would use.
  void trim();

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

  void place_cursors(const ByDepth& by_depth);
  void sort_level(Level level, Vertex numbers);
  template <Order Ranking>
  Vertex number_parents(Level level, Level above, const Vertex* parent);
  void rank_parents(Level above, Vertex nodes);

  Buffer<Vertex> begin_;
  Buffer<Vertex> child_;
  Buffer<bool> twin_;

  // For one level at a time.
  Buffer<Vertex> number_;
  Buffer<Vertex> number_above_;
  Buffer<Vertex> order_;
  Buffer<Vertex> table_;
  Buffer<Vertex> trie_parent_;
};

}  // namespace polyatree::detail
