#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/enumerator.hpp"

namespace polyatree::detail {
namespace {

/// A shape is the sizes of its subtrees in preorder, with the lexicographically greater child
/// first. The sequences come in falling order, from the caterpillar.
class BinaryShapes final : public Enumerator {
 public:
  explicit BinaryShapes(Vertex size) : size_(size), below_(size), parent_(size) {
    below_[0] = size;
    parent_[0] = no_vertex;
    complete_from(0);
  }

  void write(Vertex* parent) override { copy(parent_.data(), size_, parent); }

  /// Moves a leaf from left to right at the last vertex that allows it.
  bool advance() override {
    for (Vertex v = size_ - 1; v >= 0; --v) {
      if (below_[v] == 1 || below_[v + 1] - 2 < (below_[v] / 2)) continue;
      split(v, below_[v + 1] - 2);
      complete_from(v + 1);
      return true;
    }
    return false;
  }

 private:
  void split(Vertex vertex, Vertex left_size) {
    const Vertex right = vertex + 1 + left_size;
    below_[vertex + 1] = left_size;
    below_[right] = below_[vertex] - 1 - left_size;
    parent_[vertex + 1] = parent_[right] = vertex;
  }

  /// Gives each subtree from `first` on its greatest shape: that of its left sibling if the two are
  /// of one size, or else the caterpillar.
  void complete_from(Vertex first) {
    for (Vertex v = first; v < size_; ++v) {
      const Vertex left = parent_[v] + 1;
      if (left != v && below_[left] == below_[v]) {
        const Vertex shift = below_[v];
        for_range(v + 1, v + shift, [&](Vertex u) {
          below_[u] = below_[u - shift];
          parent_[u] = parent_[u - shift] + shift;
        });
        v += shift - 1;
      } else if (below_[v] > 1) {
        split(v, below_[v] - 2);
      }
      count_work(1);
    }
  }

  Vertex size_;
  Buffer<Vertex> below_;
  Buffer<Vertex> parent_;
};

}  // namespace

std::unique_ptr<Enumerator> all_binary_trees(Vertex size) {
  return std::make_unique<BinaryShapes>(size);
}

}  // namespace polyatree::detail
