#include "sampling/adapters.hpp"

#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/centre.hpp"

namespace polyatree::detail {
namespace {

class CentredSampler final : public Sampler {
 public:
  CentredSampler(std::unique_ptr<Sampler> trees, Vertex size)
      : trees_(std::move(trees)), size_(size) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    Vertex* room = room_.reserve(std::int64_t{2} * size_);
    draw_centred(rng, worker, {size_, parent, room, room + size_});
  }

  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override {
    draw_centred(rng, worker, tree);
    link_children(tree);
  }

 private:
  /// Writes only `parent`, with the other two vectors as scratch.
  void draw_centred(Rng& rng, Worker& worker, const Vectors& tree) {
    trees_->draw_shape(rng, worker, tree.first_child);
    write_centred({tree.first_child, static_cast<std::size_t>(size_)}, tree.next_sibling,
                  tree.parent);
  }

  std::unique_ptr<Sampler> trees_;
  Vertex size_;
  Buffer<Vertex> room_;
};

class ForestSampler final : public Sampler {
 public:
  explicit ForestSampler(std::unique_ptr<Sampler> trees) : trees_(std::move(trees)) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    trees_->draw_shape(rng, worker, parent);
  }

  View<Segment> top() const override { return trees_->top(); }

  void draw_tree(Rng& rng, Worker& worker, const Vectors& forest) override {
    Vertex* tree = tree_.reserve(std::int64_t{forest.size} + 1);
    draw_shape(rng, worker, tree);
    for_range(0, forest.size, [=](Vertex v) { forest.parent[v] = tree[v + 1] - 1; });
    link_children(forest);
  }

 private:
  std::unique_ptr<Sampler> trees_;
  Buffer<Vertex> tree_;
};

}  // namespace

Recipe centred(Recipe rooted, Vertex size) {
  rooted.make_sampler = [make_trees = rooted.make_sampler, size] {
    return std::make_unique<CentredSampler>(make_trees(), size);
  };
  rooted.passes += 1;
  rooted.shape_bytes_per_vertex = 2 * sizeof(Vertex);
  return rooted;
}

Recipe without_root(Recipe rooted) {
  rooted.make_sampler = [make_trees = rooted.make_sampler] {
    return std::make_unique<ForestSampler>(make_trees());
  };
  rooted.scratch_bytes_per_vertex += sizeof(Vertex);
  return rooted;
}

}  // namespace polyatree::detail
