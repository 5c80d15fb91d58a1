#pragma once

#include <algorithm>
#include <polyatree/view.hpp>

#include "base/loops.hpp"

namespace polyatree::detail {

/// Takes a forest on 0..size-1 apart by always removing its least leaf, which is the order of every
/// Pruefer code. remove(step, leaf) returns the leaf's parent, or no_vertex for a root; `children`
/// holds each vertex's number of children, and is used up.
///
/// No heap is needed. A pointer moves up through the vertices, and a leaf appears behind it only
/// when its last child goes, at which moment it is the least leaf. O(size).
template <class Remove>
void prune_least_leaves(Vertex size, Vertex* children, Remove remove) {
  Vertex pointer = 0;
  Vertex exposed = no_vertex;
  for_range(0, size, [&](Vertex step) {
    Vertex leaf = exposed;
    if (leaf == no_vertex) {
      while (children[pointer] != 0) ++pointer;
      leaf = pointer++;
    }
    const Vertex up = remove(step, leaf);
    exposed = up != no_vertex && --children[up] == 0 && up < pointer ? up : no_vertex;
  });
}

/// Decodes a forest from the parents of its leaves in that order: parent_at(step) is a vertex or
/// no_vertex, and the last one is no_vertex. Calls attach(step, leaf). `children` is scratch.
template <class ParentAt, class Attach>
void decode_forest(Vertex size, Vertex* children, ParentAt parent_at, Attach attach) {
  constexpr Vertex lookahead = 16;
  fill(children, size, 0);
  for_range(0, size, [&](Vertex step) {
    if (const Vertex up = parent_at(step); up != no_vertex) ++children[up];
  });
  prune_least_leaves(size, children, [&](Vertex step, Vertex leaf) {
    if (step < size - lookahead) prefetch(children + std::max(parent_at(step + lookahead), 0));
    attach(step, leaf);
    return parent_at(step);
  });
}

}  // namespace polyatree::detail
