#include <algorithm>
#include <polyatree/families.hpp>

#include "base/lasting.hpp"
#include "base/loops.hpp"
#include "enumeration/catalogue.hpp"
#include "sampling/burnside/lumped_chain.hpp"
#include "sampling/exact/exact_sampler.hpp"

namespace polyatree {
namespace {

using namespace detail;

class PolyaChain final : public LumpedChain {
 public:
  PolyaChain(Vertex size, Burnside method)
      : LumpedChain(size, std::move(method), Points::vertices) {}

 private:
  void draw_invariant_shape(const CycleType& type, Rng& rng, int threads, Vertex* parent) override;

  CayleyShape fixed_part_;
  Anchors anchors_;
};

// The fixed points form a Cayley tree. The cycles of each longer length form a forest on their
// anchors, in which a cycle or anchor is a parent in proportion to its points. The random walk of
// Aldous and Broder draws that forest, and with cycles numbered as the walk finds them it reduces
// to this (Aldous, 1990): cycle i draws any point, and if that is on a cycle not yet found, it
// hangs on cycle i - 1. How two cycles are turned against each other does not affect the shape.
void PolyaChain::draw_invariant_shape(const CycleType& type, Rng& rng, int threads,
                                      Vertex* parent) {
  fixed_part_.draw_parents(type.front().count, rng, threads, parent);
  for (auto block = type.begin() + 1; block != type.end(); ++block) {
    anchors_.assign(type, *block);
    const Vertex length = block->length;
    const Vertex anchors = anchors_.count();
    const Vertex choices = anchors + block->points();
    for_range(0, block->count, [&](Vertex cycle) {
      const Vertex choice = rng.below(cycle == 0 ? anchors : choices);
      Anchors::Point up =
          choice < anchors
              ? anchors_[choice]
              : Anchors::point(*block, std::min(choice - anchors, (cycle - 1) * length));
      const Vertex first = block->start + (cycle * length);
      for_range(first, first + length, [&](Vertex v) { parent[v] = up.next(); });
    });
    count_work(block->points());
  }
}

}  // namespace

PolyaTrees::PolyaTrees(std::int64_t size) : PolyaTrees(size, Degrees::all()) {}

PolyaTrees::PolyaTrees(std::int64_t size, const Degrees& children)
    : FamilyOf(size, {Traits::profiled}), law_(std::make_shared<Lazy<BundleLaw>>()) {
  constrain(children);
}

Recipe PolyaTrees::recipe(const Method& method) const {
  if (const Burnside* burnside = std::get_if<Burnside>(&method)) {
    return chain_recipe<PolyaChain>(size(), *burnside);
  }
  if (size() <= Thresholds().small_size) return small_recipe(&SmallTrees::polya_tree, size());
  const auto make_sampler = [this] {
    const BundleLaw& law = law_->get([this] { return BundleLaw(size()); });
    return std::make_unique<ExactSampler>(std::shared_ptr<const BundleLaw>(law_, &law));
  };
  return {make_sampler, ExactSampler::bytes_per_vertex, 1};
}

Catalogue PolyaTrees::catalogue() const {
  return catalogue_of({Degrees::all(), Root::tree, size()});
}

}  // namespace polyatree
