#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <polyatree/view.hpp>

#include "base/loops.hpp"
#include "kernels/kernels.hpp"

namespace polyatree::detail {

/// Appends vertices to an ordered parent array. To spare branches on lengths it writes a stretch at
/// a time while there is room, and what comes next overwrites the surplus.
class Growth {
 public:
  static constexpr Vertex stretch = 16;

  Growth(Vertex* parent, Range room) : parent_(parent), next_(room.begin), end_(room.end) {}

  Vertex next() const { return next_; }

  Vertex add_vertex(Vertex host) {
    parent_[next_] = host;
    return next_++;
  }

  POLYATREE_INLINE void add_leaves(Vertex count, Vertex host) {
    constexpr Vertex few = 4;
    if (count <= few && end_ - next_ >= few) {
      std::fill_n(parent_ + next_, few, host);
    } else {
      fill(parent_ + next_, count, host);
    }
    next_ += count;
  }

  /// A whole stretch of `tree` may be read.
  POLYATREE_INLINE void add_tree(const std::uint8_t* tree, Vertex size, Vertex host) {
    const Vertex root = next_;
    Vertex* out = parent_ + root;
    if (size <= stretch && end_ - root >= stretch) {
      std::array<std::uint8_t, stretch> part;
      std::memcpy(part.data(), tree, stretch);
      for (Vertex v = 0; v < stretch; ++v) out[v] = shifted(part[v], root);
    } else {
      for (Vertex v = 1; v < size; ++v) out[v] = root + tree[v];
    }
    *out = host;
    next_ += size;
  }

  /// Repeats the last `size` vertices, which form a subtree.
  void add_copy(Vertex size, Vertex host) {
    Vertex* out = parent_ + next_;
    for_range(1, size, [=](Vertex v) { out[v] = out[v - size] + size; });
    *out = host;
    next_ += size;
  }

 private:
  /// The surplus may pass the greatest vertex.
  static Vertex shifted(unsigned parent, unsigned root) {
    return static_cast<Vertex>(parent + root);
  }

  Vertex* parent_;
  Vertex next_;
  Vertex end_;
};

}  // namespace polyatree::detail
