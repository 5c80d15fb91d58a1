#include "sampling/exact/free_sampler.hpp"

#include <algorithm>
#include <vector>

#include "sampling/adapters.hpp"
#include "sampling/exact/any_size.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree::detail {
namespace {

/// The rooted tree that a term stands for.
class PointedSampler final : public Sampler {
 public:
  explicit PointedSampler(const CyclePointing& pointing)
      : pointing_(pointing), trees_(pointing.law, pointing.thresholds) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    const Vertex term = pointing_.terms(rng);
    const Vertex base = term == CyclePointing::doubled ? pointing_.size / 2 : pointing_.size - term;
    trees_.draw(base, rng, worker, parent);
    if (term == CyclePointing::doubled) {
      parent[base] = 0;
      for (Vertex v = 1; v < base; ++v) parent[base + v] = base + parent[v];
    } else if (term > 0) {
      trees_.small_trees().polya_bundle(term, rng).graft(0, base, parent);
    }
  }

 private:
  const CyclePointing& pointing_;
  AnySize trees_;
};

}  // namespace

CyclePointing::CyclePointing(Vertex vertices, Thresholds limits)
    : size(vertices), thresholds(limits) {
  std::vector<double> weights{1, 0};
  for (Vertex s = 2; s < size && s <= max_bundle; ++s) {
    weights.push_back(s * coefficients().bundles[s] * polya_ratio(size, s));
  }
  const Vertex half = size / 2;
  if (size % 2 == 0 && size <= max_bundle) weights[doubled] = half * polya_ratio(size, half);
  terms = Choice(weights);
  if (size > thresholds.small_size) law = std::make_shared<BundleLaw>(size);
}

Recipe free_recipe(const CyclePointing& pointing) {
  if (pointing.size <= std::min(most_listed_free, pointing.thresholds.listed_size)) {
    return small_recipe(&SmallTrees::free_tree, pointing.size);
  }
  return centred({[&] { return std::make_unique<PointedSampler>(pointing); },
                  ExactSampler::bytes_per_vertex, 1},
                 pointing.size);
}

}  // namespace polyatree::detail
