// Unlabeled trees by their level sequences. A rooted tree is the lexicographically greatest
// sequence of depths that a preorder walk of it can give, and the sequences come in falling order.

#include <algorithm>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/enumerator.hpp"
#include "isomorphism/centre.hpp"

namespace polyatree::detail {
namespace {

/// From the path to the star, by the rule of Beyer and Hedetniemi.
class RootedTrees : public Enumerator {
 public:
  explicit RootedTrees(Vertex size) : size_(size), depth_(size), latest_(size) {
    for_range(0, size, [&](Vertex v) { depth_[v] = v; });
  }

  void write(Vertex* parent) override { write_from(0, parent); }

  bool advance() override {
    Vertex last_deep = size_ - 1;
    while (last_deep > 0 && depth_[last_deep] == 1) --last_deep;
    if (last_deep > 0) raise(last_deep);
    return last_deep > 0;
  }

 protected:
  /// The parents of the vertices from `first` on, which are renumbered from 0.
  void write_from(Vertex first, Vertex* parent) {
    latest_[0] = -first;
    if (first == 0) parent[0] = no_vertex;
    for_range(1, size_, [&](Vertex v) {
      parent[v - first] = latest_[depth_[v] - 1];
      latest_[depth_[v]] = v - first;
    });
  }

  /// Moves to the greatest sequence that has `vertex` higher up and is the same before it.
  void raise(Vertex vertex) {
    Vertex up = vertex - 1;
    while (depth_[up] >= depth_[vertex]) --up;
    repeat(up, vertex);
  }

  /// Fills the sequence from `end` on with copies of the part [begin, end).
  void repeat(Vertex begin, Vertex end) {
    for_range(end, size_, [&](Vertex v) { depth_[v] = depth_[v - (end - begin)]; });
  }

  Vertex size() const { return size_; }
  const Vertex* depth() const { return depth_.data(); }

 private:
  Vertex size_;
  Buffer<Vertex> depth_;
  Buffer<Vertex> latest_;  ///< The latest vertex at each depth.
};

class Forests final : public RootedTrees {
 public:
  explicit Forests(Vertex size) : RootedTrees(size + 1) {}
  void write(Vertex* parent) override { write_from(1, parent); }
};

/// The rooted trees whose root is their centre, after Wright, Richmond, Odlyzko and McKay. The
/// root's first subtree is its tallest. Once the rest is too low or too small for that subtree, so
/// are all later rests, and the walk skips to the next first subtree.
class FreeTrees final : public RootedTrees {
 public:
  explicit FreeTrees(Vertex size) : RootedTrees(size), scratch_(size) { repeat(1, 1 + (size / 2)); }

  /// Of two equal halves, the one that is the root here need not be the one that centre() takes.
  void write(Vertex* parent) override {
    write_from(0, parent);
    move_root_to_centre(parent, size(), scratch_.data());
  }

  bool advance() override {
    if (!RootedTrees::advance()) return false;
    while (skip_if_off_centre()) count_work(size());
    return true;
  }

 private:
  bool skip_if_off_centre() {
    const Vertex* end = depth() + size();
    const Vertex* rest = std::find(depth() + 2, end, 1);
    const auto first_size = static_cast<Vertex>(rest - depth() - 1);
    const Vertex height = *std::max_element(depth(), rest);
    const Vertex rest_height = rest == end ? 0 : *std::max_element(rest, end);
    if (rest_height == height) return false;
    if (rest_height == height - 1 && first_half_is_no_greater(first_size)) return false;

    const Vertex room = size() - 1 - height;  // What a path of the same height leaves.
    if (first_size > room && room >= height) {
      repeat(1, 1 + room);
    } else {
      raise(first_size);
    }
    return true;
  }

  bool first_half_is_no_greater(Vertex first_size) const {
    if (first_size != size() - first_size) return first_size < size() - first_size;
    for (Vertex v = 1; v < first_size; ++v) {
      const Vertex difference = (depth()[1 + v] - 1) - depth()[first_size + v];
      if (difference != 0) return difference < 0;
    }
    return true;
  }

  Buffer<Vertex> scratch_;
};

}  // namespace

std::unique_ptr<Enumerator> all_polya_trees(Vertex size) {
  return std::make_unique<RootedTrees>(size);
}

std::unique_ptr<Enumerator> all_polya_forests(Vertex size) {
  return std::make_unique<Forests>(size);
}

std::unique_ptr<Enumerator> all_free_trees(Vertex size) {
  return std::make_unique<FreeTrees>(size);
}

}  // namespace polyatree::detail
