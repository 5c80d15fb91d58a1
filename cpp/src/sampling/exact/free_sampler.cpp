#include "sampling/exact/free_sampler.hpp"

#include <algorithm>
#include <vector>

#include "base/lasting.hpp"
#include "isomorphism/centre.hpp"
#include "sampling/exact/series.hpp"
#include "sampling/exact/tree_lists.hpp"

namespace polyatree::detail {
namespace {

constexpr Vertex most_listed = 12;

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

FreeSampler::FreeSampler(const CyclePointing& pointing)
    : pointing_(pointing),
      large_trees_(pointing.law, pointing.thresholds),
      small_trees_(pointing.thresholds) {}

void FreeSampler::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  Vertex* room = room_.reserve(std::int64_t{2} * pointing_.size);
  draw_centred(rng, worker, {pointing_.size, parent, room, room + pointing_.size});
}

void FreeSampler::draw_tree(Rng& rng, Worker& worker, const Vectors& tree) {
  draw_centred(rng, worker, tree);
  link_children(tree);
}

void FreeSampler::draw_centred(Rng& rng, Worker& worker, const Vectors& tree) {
  if (tree.size <= std::min(most_listed, pointing_.thresholds.listed_size)) {
    const auto& lists = lasting([] { return TreeLists(all_free_trees, most_listed, 1); });
    small_trees_.listed(lists, tree.size, rng).write(tree.parent);
    return;
  }
  Vertex* rooted = tree.first_child;
  const Vertex term = pointing_.terms(rng);
  const Vertex base = term == CyclePointing::doubled ? tree.size / 2 : tree.size - term;
  draw_rooted(base, rng, worker, rooted);
  if (term == CyclePointing::doubled) {
    rooted[base] = 0;
    for (Vertex v = 1; v < base; ++v) rooted[base + v] = base + rooted[v];
  } else if (term > 0) {
    small_trees_.polya_bundle(term, rng).graft(0, base, rooted);
  }
  write_centred({rooted, static_cast<std::size_t>(tree.size)}, tree.next_sibling, tree.parent);
}

void FreeSampler::draw_rooted(Vertex size, Rng& rng, Worker& worker, Vertex* parent) {
  if (size <= pointing_.thresholds.small_size) {
    small_trees_.polya_tree(size, rng).write(parent);
    return;
  }
  const BundleLaw& law =
      size == pointing_.size ? *pointing_.law : smaller_laws_.try_emplace(size, size).first->second;
  large_trees_.draw(law, rng, worker, {size, parent, nullptr, nullptr});
}

}  // namespace polyatree::detail
