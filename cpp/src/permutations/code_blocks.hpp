#pragma once

#include <cstddef>
#include <polyatree/view.hpp>

#include "permutations/cycles.hpp"
#include "tree/storage.hpp"

namespace polyatree::detail {

/// The blocks of a sigma-Pruefer code, one after another.
///
/// The cycles of a block form a forest. A code entry says which point is the parent of a cycle's
/// least vertex; invariance then settles the parents of its other vertices. Entries are numbered:
/// first the block's own points by place, then its anchors, and in a forest lastly no_vertex. The
/// only anchor of a tree's fixed points is its root.
class CodeBlocks {
 public:
  /// `cycles` was made with the same `root`, which is no_vertex for a forest.
  CodeBlocks(const Cycles& cycles, Vertex root) : cycles_(cycles), root_(root) {}

  Vertex code_length() const;

  /// Moves to the next block that has entries, and returns false after the last one.
  bool next();

  /// The cycles to attach, one for each entry. The root is not among them.
  const CycleBlock& block() const { return block_; }

  /// How many numbers there are besides the block's own points. The last entry is one of them.
  Vertex outside_count() const {
    return anchors_.count() + (root_ == no_vertex || block_.length == 1 ? 1 : 0);
  }

  /// The number of the point at a place, or no_vertex if that cannot be a parent in this block.
  Vertex number_of(Vertex place) const;
  Vertex above_forest() const { return block_.points() + anchors_.count(); }

  /// Writes the parents of the block's points, with first_child as scratch. O(points).
  void decode(const Vertex* entries, const Vectors& vectors) const;

 private:
  const Cycles& cycles_;
  Vertex root_;
  std::size_t next_ = 0;
  CycleBlock block_{};
  Anchors anchors_;
};

}  // namespace polyatree::detail
