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
    trees_->draw_shape(rng, worker, parent);
    move_root_to_centre(parent, size_, scratch_.reserve(size_));
  }

  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override {
    trees_->draw_shape(rng, worker, tree.parent);
    move_root_to_centre(tree.parent, size_, tree.next_sibling);
    link_children(tree);
  }

 private:
  std::unique_ptr<Sampler> trees_;
  Vertex size_;
  Buffer<Vertex> scratch_;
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
  rooted.shape_bytes_per_vertex = sizeof(Vertex);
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
