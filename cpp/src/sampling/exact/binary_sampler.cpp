#include "sampling/exact/binary_sampler.hpp"

#include <algorithm>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"

namespace polyatree::detail {
namespace {

/// Takes bundle number `ticket` of those that are left out of `groups`, and returns its size.
Vertex take_bundle(std::vector<BundleGroup>& groups, Vertex ticket) {
  auto group = groups.begin();
  for (; ticket >= group->count; ++group) ticket -= group->count;
  --group->count;
  return group->size;
}

}  // namespace

BinarySampler::BinarySampler(std::shared_ptr<const BundleLaw> law, Thresholds thresholds)
    : law_(std::move(law)), small_trees_(thresholds) {}

// In breadth-first order, the children of inner vertex number i are 2i + 1 and 2i + 2. The tips
// draw their bundles from an urn, without replacement.
void BinarySampler::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  const Vertex tips = law_->draw(rng, groups_);
  const Vertex skeleton = (2 * tips) - 1;
  const Vertex start = draw_skeleton(tips, rng);
  worker.report(0.2);

  Vertex bundles = 0;
  for (const BundleGroup group : groups_) bundles += group.count;
  Vertex* hosts = hosts_.reserve((law_->size() / 2) + 1);
  Vertex* children = parent + 1;
  Vertex found = 0;
  Vertex tips_left = tips;
  Vertex v = 0;
  parent[0] = no_vertex;
  const auto visit = [&](Vertex place) {
    if (is_inner_[place]) {
      *children++ = v;
      *children++ = v;
    } else {
      hosts[found] = v;
      found += rng.below(tips_left--) < bundles - found;
    }
    ++v;
  };
  for_range(start, skeleton, visit);
  for_range(0, start, visit);
  worker.report(0.5);

  if (bundles == 0) return;
  std::rotate(groups_.begin(), groups_.end() - 1, groups_.end());  // The likeliest first.
  Vertex next = skeleton;
  for_range(0, bundles, [&](Vertex index) {
    const Vertex size = take_bundle(groups_, rng.below(bundles - index));
    next = small_trees_.binary_bundle(size, rng).graft(hosts[index], next, parent);
  });
  worker.report(0.7);
}

// A uniform arrangement of tips and inner vertices. By the cycle lemma, exactly one rotation of it
// is a plane tree, whose shape has the law of a leaf-labeled tree's. Returns where that starts.
Vertex BinarySampler::draw_skeleton(Vertex tips, Rng& shared_rng) {
  const Vertex size = (2 * tips) - 1;
  bool* is_inner = is_inner_.reserve((std::int64_t{2} * law_->size()) - 1);
  Rng rng = shared_rng;
  Vertex inner_left = tips - 1;
  Vertex lowest = max_vertices;
  Vertex start = 0;
  for_range(0, size, [&](Vertex place) {
    const Vertex left = size - place;
    inner_left -= is_inner[place] = rng.below(left) < inner_left;
    const Vertex walk = left - (2 * inner_left);  // Up to a constant, inner vertices less tips.
    if (walk < lowest) {
      lowest = walk;
      start = place + 1;
    }
  });
  shared_rng = rng;
  return start;
}

}  // namespace polyatree::detail
