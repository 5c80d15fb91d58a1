#pragma once

#include <optional>
#include <polyatree/tree.hpp>

#include "base/memory.hpp"
#include "statistics/shape.hpp"
#include "tree/ordered_tree.hpp"
#include "tree/storage.hpp"

namespace polyatree::detail {

/// The Shape of a given tree or forest, renumbered if it is not ordered. It keeps most of its
/// memory for the next.
class Subject {
 public:
  /// `bytes` are what the caller needs besides.
  Shape& assign(const Tree& tree, double bytes, Kind kind = Kind::tree) {
    tree_.emplace(tree, bytes + (Shape::bytes_per_vertex * tree.size()), task);
    shape_.assign(tree_->parent(), kind);
    return shape_;
  }

  Shape& assign(const Forest& forest, double bytes) {
    const double ordering = parents_come_first(forest.parent()) ? 0 : OrderedTree::bytes_per_vertex;
    const double per_vertex = tree_bytes_per_vertex + ordering + Shape::bytes_per_vertex;
    require_memory(bytes + (per_vertex * forest.size()), task);
    return assign(forest.with_root(), bytes, Kind::forest);
  }

  /// The number of a vertex of the shape in the given tree, or in the forest with its added root.
  Vertex label(Vertex vertex) const { return tree_ ? tree_->label(vertex) : vertex; }

 private:
  static constexpr const char* task = "the statistic";

  std::optional<OrderedTree> tree_;
  Shape shape_;
};

}  // namespace polyatree::detail
