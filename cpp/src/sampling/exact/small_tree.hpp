#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <polyatree/view.hpp>

#include "base/loops.hpp"

namespace polyatree::detail {

/// An ordered tree of at most 255 vertices, which grows by whole subtrees. A parent is one byte, so
/// a subtree is copied a stretch at a time, and the next one overwrites the surplus.
class SmallTree {
 public:
  static constexpr Vertex stretch = 32;

  /// Also the number of the next vertex.
  Vertex size() const { return size_; }
  Vertex parent(Vertex vertex) const { return parent_[vertex]; }
  void clear() { size_ = 0; }

  /// Returns the new vertex. The host of the root means nothing.
  Vertex add_vertex(Vertex host) {
    parent_[size_] = static_cast<std::uint8_t>(host);
    return size_++;
  }

  /// `tree` has at most a stretch of vertices, and a whole stretch may be read.
  void add_tree(const std::uint8_t* tree, Vertex size, Vertex host) {
    copy_stretch(tree, size_, size_);
    add_vertex(host);
    size_ += size - 1;
  }

  /// Repeats the last `size` vertices, which form a subtree.
  void add_copy(Vertex size, Vertex host) {
    for (Vertex v = size_; v < size_ + size; v += stretch) {
      copy_stretch(&parent_[v - size], size, v);
    }
    add_vertex(host);
    size_ += size - 1;
  }

  void write(Vertex* parent) const {
    std::copy_n(parent_.begin(), size_, parent);
    parent[0] = no_vertex;
  }

  /// Writes it into a larger tree: the root is `host`, and the other vertices start at `begin`.
  /// Returns the vertex after them.
  Vertex graft(Vertex host, Vertex begin, Vertex* parent) const {
    const Vertex size = size_;
    for (Vertex v = 1; v < size; ++v) {
      parent[begin + v - 1] = choose(parent_[v] == 0, host, begin - 1 + parent_[v]);
    }
    return begin + (size - 1);
  }

 private:
  void copy_stretch(const std::uint8_t* from, Vertex shift, Vertex to) {
    std::array<std::uint8_t, stretch> moved{};
    std::memcpy(moved.data(), from, stretch);
    for (std::uint8_t& each : moved) each = static_cast<std::uint8_t>(each + shift);
    std::memcpy(&parent_[to], moved.data(), stretch);
  }

  std::array<std::uint8_t, 255 + stretch> parent_{};
  Vertex size_ = 0;
};

}  // namespace polyatree::detail
