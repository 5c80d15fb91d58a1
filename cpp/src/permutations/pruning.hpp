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

/// parent(0), ..., parent(size - 1) are the parents of all vertices, in any order.
template <class Parent>
void count_children(Vertex size, Vertex* children, Parent parent) {
  fill(children, size, 0);
  for_range(0, size, [&](Vertex index) {
    if (const Vertex up = parent(index); up != no_vertex) ++children[up];
  });
}

/// Decodes a forest from the parents of its leaves in that order: parent_at(step) is a vertex or
/// no_vertex, and the last one is no_vertex. Calls attach(step, leaf). `children` is scratch.
template <class ParentAt, class Attach>
void decode_forest(Vertex size, Vertex* children, ParentAt parent_at, Attach attach) {
  constexpr Vertex lookahead = 16;
  count_children(size, children, parent_at);
  prune_least_leaves(size, children, [&](Vertex step, Vertex leaf) {
    if (step < size - lookahead) prefetch(children + std::max(parent_at(step + lookahead), 0));
    attach(step, leaf);
    return parent_at(step);
  });
}

/// The reverse: parent_of(v) is a vertex or no_vertex, and visit(step, leaf) gets that order.
template <class ParentOf, class Visit>
void encode_forest(Vertex size, Vertex* children, ParentOf parent_of, Visit visit) {
  count_children(size, children, parent_of);
  prune_least_leaves(size, children, [&](Vertex step, Vertex leaf) {
    visit(step, leaf);
    return parent_of(leaf);
  });
}

}  // namespace polyatree::detail
