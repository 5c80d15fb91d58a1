#pragma once

#include <cstdint>
#include <memory>
#include <polyatree/random.hpp>
#include <vector>

#include "enumeration/enumerator.hpp"
#include "sampling/exact/small_tree.hpp"

namespace polyatree::detail {

/// All trees of a family up to some size.
class TreeLists {
 public:
  /// For the sizes 1, 1 + step, ..., most, which is at most SmallTree::stretch.
  TreeLists(std::unique_ptr<Enumerator> (*all_trees)(Vertex), Vertex most, Vertex step);

  /// Adds a uniform one of those with `size` vertices below `host`.
  void add(Vertex size, Vertex host, Rng& rng, SmallTree& tree) const {
    const List list = by_size_[size];
    tree.add_tree(&parents_[list.begin + (rng.below(list.count) * size)], size, host);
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
