#include "sampling/exact/binary_sampler.hpp"

#include <algorithm>
#include <array>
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

// The tips draw their bundles from an urn, without replacement.
void BinarySampler::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  const Vertex tips = law_->draw(rng, groups_);
  const Vertex start = draw_skeleton(tips, rng);
  worker.report(0.2);

  Vertex bundles = 0;
  for (const BundleGroup group : groups_) bundles += group.count;
  write_skeleton(tips, start, bundles, rng, parent);
  worker.report(0.5);

  if (bundles == 0) return;
  std::rotate(groups_.begin(), groups_.end() - 1, groups_.end());  // The likeliest first.
  Vertex next = (2 * tips) - 1;
  for_range(0, bundles, [&](Vertex index) {
    const Vertex size = take_bundle(groups_, rng.below(bundles - index));
    next = small_trees_.binary_bundle(size, rng).graft(hosts_[index], next, parent);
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

// In breadth-first order, the children of inner vertex number i are 2i + 1 and 2i + 2. A branch on
// the kind of each vertex could not be guessed, so the kinds are parted first, a piece at a time.
void BinarySampler::write_skeleton(Vertex tips, Vertex start, Vertex bundles, Rng& shared_rng,
                                   Vertex* parent) {
  constexpr Vertex piece = 512;
  std::array<Vertex, piece> inner;
  std::array<Vertex, piece> outer;
  const Vertex size = (2 * tips) - 1;
  Vertex* host = hosts_.reserve((law_->size() / 2) + 1);
  Rng rng = shared_rng;
  *parent++ = no_vertex;
  for (Vertex v = 0; v < size;) {
    const Vertex place = v < size - start ? start + v : v - (size - start);
    const Vertex count = std::min({piece, size - place, size - v});
    Vertex found = 0;
    for (Vertex index = 0; index < count; ++index) {
      inner[found] = outer[index - found] = v++;
      found += is_inner_[place + index];
    }
    for (Vertex index = 0; index < found; ++index) parent = std::fill_n(parent, 2, inner[index]);
    for (Vertex index = 0; index < count - found; ++index) {
      const bool is_host = rng.below(tips--) < bundles;
      *host = outer[index];
      host += is_host;
      bundles -= is_host;
    }
    count_work(count);
  }
  shared_rng = rng;
}

}  // namespace polyatree::detail
