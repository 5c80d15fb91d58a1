#pragma once

#include <polyatree/tree.hpp>
#include <string_view>

#include "base/memory.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {

/// A tree's own parent array if that is ordered, and otherwise the tree renumbered by depth.
class OrderedTree {
 public:
  /// What a renumbered tree keeps. It takes 8 more for a moment, which each caller needs anyway.
  static constexpr double bytes_per_vertex = 3 * sizeof(Vertex);

  /// Throws OutOfMemory unless there is room for it and for the `bytes` that `task` needs besides.
  OrderedTree(const Tree& tree, double bytes, std::string_view task)
      : tree_(tree), parent_(tree.parent()) {
    const bool ordered = parents_come_first(parent_);
    require_memory(bytes + (ordered ? 0 : bytes_per_vertex * tree.size()), task);
    if (ordered) return;
    by_depth_.assign(tree, label_);
    by_depth_.trim();
    parent_ = {by_depth_.parent(), parent_.size()};
  }

  View<Vertex> parent() const { return parent_; }

  /// A vertex's number in the given tree.
  Vertex label(Vertex vertex) const { return label_.data() == nullptr ? vertex : label_[vertex]; }

 private:
  Tree tree_;  // Keeps its parent array alive.
  View<Vertex> parent_;
  ByDepth by_depth_;
  Buffer<Vertex> label_;
};

}  // namespace polyatree::detail
