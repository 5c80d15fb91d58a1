#include <polyatree/families.hpp>
#include <utility>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/enumerator.hpp"
#include "sampling/sampler.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// A forest is a tree with one more vertex, less its root.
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

PolyaForests::PolyaForests(std::int64_t size)
    : FamilyOf(checked_size(size, "the number of vertices", max_vertices - 1), {Traits::forest}),
      trees_(size + 1) {}

Recipe PolyaForests::recipe(const Method& method) const {
  Method on_trees = method;
  if (auto* burnside = std::get_if<Burnside>(&on_trees)) {
    burnside->steps = burnside->steps_for(size());
    const Tree* start = std::get_if<Tree>(&burnside->start);
    if (start != nullptr && start->size() != trees_.size()) {
      reject("the start has ", vertices(start->size() - 1),
             " below its root, but these forests have ", size());
    }
  }
  Recipe recipe = recipe_of(trees_, on_trees);
  recipe.make_sampler = [make_trees = recipe.make_sampler] {
    return std::make_unique<ForestSampler>(make_trees());
  };
  recipe.scratch_bytes_per_vertex += sizeof(Vertex);
  return recipe;
}

std::unique_ptr<Enumerator> PolyaForests::enumerator() const { return all_polya_forests(size()); }

}  // namespace polyatree
