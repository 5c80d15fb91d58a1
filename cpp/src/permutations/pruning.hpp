#pragma once

#include <cstdint>
#include <polyatree/view.hpp>

#include "base/loops.hpp"
#include "base/prefetch.hpp"

// Every Pruefer code takes a forest on 0..size-1 apart by always removing its least leaf. No heap
// is needed. A pointer moves up through the vertices, and a leaf appears behind it only when its
// last child goes, at which moment it is the least leaf. So both directions take O(size).

namespace polyatree::detail {

/// parent_of(v) is a vertex or no_vertex, and visit(step, leaf) gets the vertices in that order.
/// `children` is scratch.
template <class ParentOf, class Visit>
void encode_forest(Vertex size, Vertex* children, ParentOf parent_of, Visit visit) {
  fill(children, size, 0);
  for_range(0, size, [&](Vertex v) {
    if (const Vertex up = parent_of(v); up != no_vertex) ++children[up];
  });
  Vertex pointer = 0;
  Vertex exposed = no_vertex;
  for_range(0, size, [&](Vertex step) {
    Vertex leaf = exposed;
    if (leaf == no_vertex) {
      while (children[pointer] != 0) ++pointer;
      leaf = pointer++;
    }
    visit(step, leaf);
    const Vertex up = parent_of(leaf);
    exposed = up != no_vertex && --children[up] == 0 && up < pointer ? up : no_vertex;
  });
}

/// The reverse: parent_at(step) is the parent of the leaf at that step, and the last one is
/// no_vertex. Calls attach(step, leaf). `scratch` has room for a value for each vertex.
///
/// A vertex becomes a leaf at its last entry in the code. So a bit for each vertex and each step
/// does the work of the counts, and stays in the cache.
template <class ParentAt, class Attach>
void decode_forest(Vertex size, Vertex* scratch, ParentAt parent_at, Attach attach) {
  const auto word = [](Vertex index) { return static_cast<std::uint32_t>(index) / 32; };
  const auto place = [](Vertex index) { return static_cast<std::uint32_t>(index) % 32; };
  const auto words = static_cast<Vertex>(word(size - 1) + 1);
  auto* is_leaf = reinterpret_cast<std::uint32_t*>(scratch);
  std::uint32_t* is_last = is_leaf + words;  // The last step has no bit, so there is room.
  fill(is_leaf, words, ~std::uint32_t{0});
  std::uint32_t lasts = 0;
  for_range_down(0, size - 1, [&](Vertex step) {
    const Vertex up = parent_at(step);
    lasts <<= 1U;
    if (up != no_vertex) {
      lasts |= (is_leaf[word(up)] >> place(up)) & 1U;
      is_leaf[word(up)] &= ~(1U << place(up));
    }
    is_last[word(step)] = lasts;
  });

  Vertex pointer = 0;  // The leaves before it are gone.
  Vertex exposed = no_vertex;
  for_range(0, size, [&](Vertex step) {
    std::uint32_t ahead = is_leaf[word(pointer)] >> place(pointer);
    while (ahead == 0 && exposed == no_vertex) {
      pointer += 32 - static_cast<Vertex>(place(pointer));
      ahead = is_leaf[word(pointer)];
    }
    const bool takes_next = exposed == no_vertex;
    pointer += choose(takes_next, lowest_bit(ahead | 0x80000000), 0);
    attach(step, choose(takes_next, pointer, exposed));
    is_leaf[word(pointer)] &= ~(static_cast<std::uint32_t>(takes_next) << place(pointer));
    exposed = parent_at(step);
    if (exposed == no_vertex) return;
    const std::uint32_t is_freed = (is_last[word(step)] >> place(step)) & 1U;
    is_leaf[word(exposed)] |= is_freed << place(exposed);
    exposed = choose(is_freed & (exposed < pointer), exposed, no_vertex);
  });
}

}  // namespace polyatree::detail
