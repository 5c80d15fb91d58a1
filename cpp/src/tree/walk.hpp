#pragma once

#include <polyatree/tree.hpp>

#include "base/loops.hpp"

namespace polyatree::detail {

/// Goes depth first through the tree of `root`: enter(v) before a vertex's children, and leave(v)
/// after them.
template <class Enter, class Leave>
POLYATREE_INLINE void walk(const IndexVectors& tree, Vertex root, Enter enter, Leave leave) {
  const Vertex* parent = tree.parent().data();
  const Vertex* first_child = tree.first_child().data();
  const Vertex* next_sibling = tree.next_sibling().data();
  for (Vertex v = root;; v = next_sibling[v]) {
    for (enter(v); first_child[v] != no_vertex;) enter(v = first_child[v]);
    for (leave(v); next_sibling[v] == no_vertex;) {
      if (v == root) return;
      leave(v = parent[v]);
    }
  }
}

}  // namespace polyatree::detail
