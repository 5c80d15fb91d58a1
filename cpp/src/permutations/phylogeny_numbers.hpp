#pragma once

#include <algorithm>
#include <polyatree/view.hpp>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {

/// Gives each member of Phylogenies its one parent array. On entry the inner vertex leaves + i - 1
/// is the one whose sides have i as the greater of their least leaves. The root then exchanges its
/// number with vertex `leaves`.
inline void put_root_first(Vertex* parent, Vertex leaves) {
  if (leaves == 1) return;
  const Vertex size = (2 * leaves) - 1;
  const auto root =
      static_cast<Vertex>(std::find(parent + leaves, parent + size, no_vertex) - parent);
  std::swap(parent[root], parent[leaves]);
  for_range(0, size, [=](Vertex v) {
    parent[v] ^= choose((parent[v] == root) | (parent[v] == leaves), root ^ leaves, 0);
  });
}

}  // namespace polyatree::detail
