#include "sampling/exact/null_models.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "permutations/phylogeny_numbers.hpp"

namespace polyatree::detail {
namespace {

class NullModel : public Sampler {
 public:
  explicit NullModel(Vertex leaves) : leaves_(leaves), size_((2 * leaves) - 1), scratch_(leaves) {}

  // The two vectors of links hold the shape and its vertices' numbers, until they are linked.
  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) final {
    Vertex* shape = tree.first_child;
    Vertex* number = tree.next_sibling;
    draw_shape(rng, worker, shape);
    number_leaves(shape, rng, number);
    number_inner_vertices(shape, number, tree.parent);
    for_range(1, size_, [=](Vertex v) { tree.parent[number[v]] = number[shape[v]]; });
    tree.parent[number[0]] = no_vertex;
    if (number[0] != leaves_) put_root_first(tree.parent, leaves_);
    link_children(tree);
  }

 protected:
  Vertex leaves() const { return leaves_; }
  Vertex size() const { return size_; }

  /// Room for a vertex for each leaf.
  Vertex* scratch() { return scratch_.data(); }

 private:
  /// Leaves no_vertex at the inner vertices.
  void number_leaves(const Vertex* shape, Rng& rng, Vertex* number) {
    Vertex* order = scratch();
    for_range(0, leaves_, [&](Vertex leaf) {
      order[leaf] = leaf;
      std::swap(order[leaf], order[rng.below(leaf + 1)]);
    });
    fill(number, size_, 0);
    for_range(1, size_, [=](Vertex v) { number[shape[v]] = no_vertex; });
    Vertex used = 0;  // The last vertex is a leaf, so this stays in range.
    for_range(0, size_, [&](Vertex v) {
      const Vertex is_leaf = number[v] + 1;
      number[v] |= order[used];
      used += is_leaf;
    });
  }

  /// `room` has a place for each vertex.
  virtual void number_inner_vertices(const Vertex* shape, Vertex* number, Vertex* room) const = 0;

  Vertex leaves_;
  Vertex size_;
  Buffer<Vertex> scratch_;
};

// A plane tree with labeled leaves is one of 2^(n-1) drawings of a phylogeny. So a uniform plane
// tree gives a uniform phylogeny.
class PdaSampler final : public NullModel {
 public:
  using NullModel::NullModel;

  // In preorder, inner vertices and leaves are the steps up and down of a Dyck path. With r steps
  // left at height k, the share of the paths that go down is k (r + k + 2) / (2 r (k + 1)) (Arnold
  // and Sleep, 1980). `open` has the k vertices that lack their second child.
  void draw_shape(Rng& shared_rng, Worker& /*worker*/, Vertex* parent) override {
    Rng rng = shared_rng;
    Vertex* open = scratch();
    std::uint64_t k = 0;
    parent[0] = no_vertex;
    for_range(1, size(), [&, end = size()](Vertex v) {
      const auto r = static_cast<std::uint64_t>(end - v);
      const bool is_leaf = rng.below(2 * r * (k + 1)) < k * (r + k + 2);
      open[k] = v - 1;
      k -= is_leaf;
      parent[v] = open[k];
      k += !is_leaf;
    });
    shared_rng = rng;
  }

 private:
  void number_inner_vertices(const Vertex* shape, Vertex* number, Vertex* least) const override {
    copy(number, size(), least);
    for_range_down(1, size(), [=, before = leaves() - 1](Vertex v) {
      const Vertex up = shape[v];
      number[up] = before + std::max(least[up], least[v]);
      least[up] = choose(least[up] == no_vertex, least[v], std::min(least[up], least[v]));
    });
  }
};

// Each step splits a uniform leaf. Step i makes the vertices 2i + 1 and 2i + 2.
class YuleSampler final : public NullModel {
 public:
  using NullModel::NullModel;

  void draw_shape(Rng& shared_rng, Worker& /*worker*/, Vertex* parent) override {
    Rng rng = shared_rng;
    Vertex* tips = scratch();
    tips[0] = 0;
    parent[0] = no_vertex;
    for_range(1, leaves(), [&](Vertex count) {
      const Vertex second = 2 * count;
      parent[second - 1] = parent[second] = std::exchange(tips[rng.below(count)], second - 1);
      tips[count] = second;
    });
    shared_rng = rng;
  }

 private:
  void number_inner_vertices(const Vertex* shape, Vertex* number, Vertex* /*room*/) const override {
    for_range(0, leaves() - 1,
              [=, first = leaves()](Vertex step) { number[shape[(2 * step) + 1]] = first + step; });
  }
};

template <class Model>
Recipe model_recipe(Vertex leaves) {
  return {[=] { return std::make_unique<Model>(leaves); }, sizeof(Vertex) / 2.0, 2};
}

}  // namespace

Recipe pda_recipe(Vertex leaves) { return model_recipe<PdaSampler>(leaves); }
Recipe yule_recipe(Vertex leaves) { return model_recipe<YuleSampler>(leaves); }

}  // namespace polyatree::detail
