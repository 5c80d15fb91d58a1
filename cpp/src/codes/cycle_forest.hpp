#pragma once

#include <polyatree/view.hpp>

#include "base/memory.hpp"
#include "tree/cycles.hpp"

namespace polyatree::detail {

/// Builds an invariant tree or forest from its sigma-Pruefer code, one block of cycles at a time.
///
/// The cycles of a block form a forest. A code entry says which point is the parent of a cycle's
/// least vertex; invariance then settles the parents of its other vertices. Entries are numbered:
/// first the block's own points by place, then its hosts. The fixed points have one host, which is
/// the root of a tree and no_vertex for a forest.
class CycleForestDecoder {
 public:
  /// `cycles` was made with the same `root`, which is no_vertex for a forest.
  CycleForestDecoder(const Cycles& cycles, Vertex root, Vertex* parent);

  /// Moves to the next block that has a code, and returns false after the last one.
  bool next_block();

  /// The cycles to attach, one for each entry. The root is not among them.
  const CycleBlock& block() const { return block_; }
  Vertex host_count() const { return block_.length == 1 ? 1 : hosts_.count(); }

  /// The last entry is a host. O(points of the block).
  void decode(const Vertex* entries);

 private:
  const Cycles& cycles_;
  Vertex root_;
  Vertex* parent_;
  std::size_t next_ = 0;
  CycleBlock block_{};
  Hosts hosts_;
  Buffer<Vertex> children_;
};

}  // namespace polyatree::detail
