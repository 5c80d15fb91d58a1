#include "samplers/bundle_writer.hpp"

#include <array>
#include <vector>

#include "samplers/exact_sampler.hpp"
#include "samplers/polya_series.hpp"
#include "tree/level_sequences.hpp"

namespace polyatree::detail {
namespace {

struct Tables {
  /// One way to fill a bundle: copies of a tree of this size.
  struct Split {
    Vertex tree_size;
    double cumulative;
  };

  /// By bundle size, the likeliest first.
  std::array<std::vector<Split>, max_bundle + 1> splits;

  /// By size, the parent arrays of all trees, one after another.
  std::array<std::vector<Vertex>, Thresholds::max_table_size + 1> trees;

  Tables() {
    for (Vertex copies = 2; copies <= max_bundle; ++copies) {
      for (Vertex size = copies; size <= max_bundle; size += copies) {
        const double before = splits[size].empty() ? 0 : splits[size].back().cumulative;
        splits[size].push_back({size / copies, before + polya_series().bundle_term(size, copies)});
      }
    }
    for (Vertex size = 1; size <= Thresholds::max_table_size; ++size) {
      LevelSequences all(size);
      do {
        trees[size].insert(trees[size].end(), all.parent().begin(), all.parent().end());
      } while (all.advance());
    }
  }
};

const Tables& tables() {
  static const Tables shared;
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

void BundleWriter::write(View<BundleGroup> groups, const Segment& hosts, Vertex begin, Rng& rng,
                         Vertex* parent) {
  Vertex* out = parent + begin;
  for (const BundleGroup group : groups) {
    const std::vector<Tables::Split>& splits = tables().splits[group.size];
    if (splits.size() == 1) {
      out = write_leaves(group, hosts, rng, out);
      continue;
    }
    for (Vertex bundle = 0; bundle < group.count; ++bundle) {
      const double target = rng.uniform() * splits.back().cumulative;
      const Tables::Split* split = splits.data();
      while (split != &splits.back() && target >= split->cumulative) ++split;
      const Vertex size = split->tree_size;
      const Vertex* tree = draw_tree(size, rng);
      const Vertex host = hosts.first + rng.below(hosts.size);
      for (const Vertex* end = out + group.size; out < end; out += size) {
        const auto root = static_cast<Vertex>(out - parent);
        out[0] = host;
        for (Vertex v = 1; v < size; ++v) out[v] = root + tree[v];
      }
    }
  }
}

const Vertex* BundleWriter::draw_tree(Vertex size, Rng& rng) {
  if (size <= thresholds_.table_size) {
    const auto count = static_cast<std::int64_t>(polya_series().trees[size]);
    return tables().trees[size].data() + (rng.below(count) * size);
  }
  std::unique_ptr<Sampler>& sampler = samplers_[size];
  if (!sampler) {
    sampler = std::make_unique<ExactSampler>(std::make_shared<BundleLaw>(size), thresholds_);
  }
  Worker alone;
  sampler->draw_shape(rng, alone, drawn_.data());
  return drawn_.data();
}

}  // namespace polyatree::detail
