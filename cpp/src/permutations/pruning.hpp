#pragma once

#include <cstdint>
#include <polyatree/view.hpp>

#include "base/loops.hpp"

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

/// The leaves that a code removes, in order. parent_at(step) is the parent of the leaf at that
/// step, or no_vertex, which the last one is.
///
/// A vertex becomes a leaf at its last entry in the code. So a bit for each vertex and each step
/// does the work of the counts, and stays in the cache.
template <class ParentAt>
class LeafOrder {
 public:
  /// `scratch` has room for a value for each vertex. That is enough, as the last step has no bit.
  LeafOrder(Vertex size, Vertex* scratch, ParentAt parent_at)
      : parent_at_(parent_at),
        is_leaf_(reinterpret_cast<std::uint32_t*>(scratch)),
        is_last_(is_leaf_ + word(size - 1) + 1) {
    fill(is_leaf_, is_last_ - is_leaf_, ~std::uint32_t{0});
    std::uint32_t lasts = 0;
    for_range_down(0, size - 1, [&](Vertex step) {
      const Vertex up = parent_at(step);
      lasts <<= 1U;
      if (up != no_vertex) {
        lasts |= (is_leaf_[word(up)] >> place(up)) & 1U;
        is_leaf_[word(up)] &= ~(1U << place(up));
      }
      is_last_[word(step)] = lasts;
    });
  }

  /// For each step in turn. Which kind of leaf it takes cannot be guessed, so there is no branch.
  Vertex next(Vertex step) {
    const bool moves_on = exposed_ == no_vertex;
    std::uint32_t ahead = is_leaf_[word(pointer_)] >> place(pointer_);
    while (ahead == 0 && moves_on) {
      pointer_ += 32 - static_cast<Vertex>(place(pointer_));
      ahead = is_leaf_[word(pointer_)];
    }
    pointer_ += choose(moves_on, lowest_bit(ahead | 0x80000000) + 1, 0);
    const Vertex leaf = choose(moves_on, pointer_ - 1, exposed_);
    exposed_ = parent_at_(step);
    if (exposed_ != no_vertex) {
      const std::uint32_t is_freed = (is_last_[word(step)] >> place(step)) & 1U;
      is_leaf_[word(exposed_)] |= is_freed << place(exposed_);
      exposed_ = choose(is_freed & (exposed_ < pointer_), exposed_, no_vertex);
    }
    return leaf;
  }

 private:
  static std::uint32_t word(Vertex index) { return static_cast<std::uint32_t>(index) / 32; }
  static std::uint32_t place(Vertex index) { return static_cast<std::uint32_t>(index) % 32; }

  ParentAt parent_at_;
  std::uint32_t* is_leaf_;
  std::uint32_t* is_last_;
  Vertex pointer_ = 0;
  Vertex exposed_ = no_vertex;
};

/// Calls attach(step, leaf) in that order.
template <class ParentAt, class Attach>
void decode_forest(Vertex size, Vertex* scratch, ParentAt parent_at, Attach attach) {
  LeafOrder order(size, scratch, parent_at);
  for_range(0, size, [&](Vertex step) { attach(step, order.next(step)); });
}

/// Writes the tree of a textbook code, rooted at its greatest vertex.
inline void decode_prufer(View<Vertex> code, Vertex size, Vertex* scratch, Vertex* parent) {
  const auto parent_at = [=](Vertex step) {
    return step < size - 2 ? code[step] : step == size - 2 ? size - 1 : no_vertex;
  };
  decode_forest(size, scratch, parent_at,
                [&](Vertex step, Vertex leaf) { parent[leaf] = parent_at(step); });
}

}  // namespace polyatree::detail
