#include "sampling/exact/bundle_writer.hpp"

#include <array>
#include <vector>

#include "base/memory.hpp"
#include "sampling/exact/exact_sampler.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree::detail {
namespace {

/// One way to fill a bundle.
struct Split {
  Vertex copies;
  Vertex tree_size;
  double cumulative;
};

/// By bundle size, the likeliest first.
const std::array<std::vector<Split>, max_bundle + 1>& splits_by_size() {
  static const auto& shared = lasting([] {
    std::array<std::vector<Split>, max_bundle + 1> splits;
    for (Vertex copies = 2; copies <= max_bundle; ++copies) {
      for (Vertex size = copies; size <= max_bundle; size += copies) {
        const double before = splits[size].empty() ? 0 : splits[size].back().cumulative;
        const double weight = coefficients().trees[size / copies] / copies;
        splits[size].push_back({copies, size / copies, before + weight});
      }
    }
    return splits;
  }());
  return shared;
}

/// Bundles of a prime size can only be leaves. They are 85% of all bundles.
Vertex* write_leaves(BundleGroup group, const Segment& hosts, Rng& rng, Vertex* out) {
  const Vertex first = hosts.first;
  const Vertex choices = hosts.size;
  for (Vertex bundle = 0; bundle < group.count; ++bundle) {
    const Vertex host = first + rng.below(choices);
    *out++ = host;
    *out++ = host;
    for (Vertex leaf = 2; leaf < group.size; ++leaf) *out++ = host;
  }
  return out;
}

}  // namespace

SmallTrees BundleWriter::small_polya_trees(Thresholds thresholds) {
  static const auto& lists = lasting(TreeLists(all_polya_trees, 8, 1));
  const auto make_sampler = [](Vertex size, Thresholds same) -> std::unique_ptr<Sampler> {
    return std::make_unique<ExactSampler>(std::make_shared<BundleLaw>(size), same);
  };
  return {lists, make_sampler, thresholds};
}

void BundleWriter::write(View<BundleGroup> groups, const Segment& hosts, Vertex begin, Rng& rng,
                         Vertex* parent) {
  for (const BundleGroup group : groups) {
    const std::vector<Split>& splits = splits_by_size()[group.size];
    if (splits.size() == 1) {
      begin = static_cast<Vertex>(write_leaves(group, hosts, rng, parent + begin) - parent);
      continue;
    }
    for (Vertex bundle = 0; bundle < group.count; ++bundle) {
      const double target = rng.uniform() * splits.back().cumulative;
      const Split* split = splits.data();
      while (split != &splits.back() && target >= split->cumulative) ++split;
      const Vertex* tree = trees_.draw(split->tree_size, rng);
      const Vertex host = hosts.first + rng.below(hosts.size);
      begin = hang_copies(tree, split->tree_size, split->copies, host, begin, parent);
    }
  }
}

}  // namespace polyatree::detail
