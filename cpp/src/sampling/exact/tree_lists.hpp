#pragma once

#include <cstdint>
#include <functional>
#include <polyatree/random.hpp>
#include <vector>

#include "sampling/exact/small_tree.hpp"
#include "tree/grammar.hpp"

namespace polyatree::detail {

/// All trees of a family up to some size.
class TreeLists {
 public:
  /// Of grammar_for(size), for the sizes 1, 1 + step, ..., most, which is at most
  /// SmallTree::stretch.
  TreeLists(const std::function<Grammar(Vertex size)>& grammar_for, Vertex most, Vertex step);

  TreeLists(const Degrees& children, Root root, Vertex most, Vertex step)
      : TreeLists([&](Vertex size) { return Grammar(children, root, size); }, most, step) {}

  /// The parents of a uniform one of those with `size` vertices. A whole stretch may be read.
  const std::uint8_t* draw(Vertex size, Rng& rng) const {
    const List list = by_size_[size];
    return &parents_[list.begin + (rng.below(list.count) * size)];
  }

 private:
  struct List {
    Vertex begin;
    Vertex count;
  };

  std::vector<List> by_size_;
  std::vector<std::uint8_t> parents_;  ///< One array after another.
};

}  // namespace polyatree::detail
