#include "sampling/exact/exact_sampler.hpp"

#include <atomic>
#include <utility>

#include "base/loops.hpp"
#include "base/parallel.hpp"
#include "random/distributions.hpp"
#include "sampling/exact/bundles.hpp"

namespace polyatree::detail {

ExactSampler::ExactSampler(std::shared_ptr<const BundleLaw> law, Thresholds thresholds)
    : law_(std::move(law)), thresholds_(thresholds), fixed_part_(thresholds) {}

void ExactSampler::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  draw_tree(rng, worker, {law_->size(), parent, nullptr, nullptr});
}

void ExactSampler::draw_tree(Rng& rng, Worker& worker, const Vectors& tree) {
  draw(*law_, rng, worker, tree);
}

// Each segment is finished while it is in the cache.
void ExactSampler::draw(const BundleLaw& law, Rng& rng, Worker& worker, const Vectors& tree) {
  const Vertex fixed_count = law.draw(rng, groups_);
  fixed_part_.draw(fixed_count, rng, worker.threads);
  while (small_trees_.size() < static_cast<std::size_t>(worker.threads)) {
    small_trees_.emplace_back(thresholds_);
  }
  const Kernels& kernel = kernels();
  const auto write = [&](const Bundles& bundles, SmallTrees& small_trees, Rng& stream) {
    const Segment& segment = bundles.hosts;
    kernel.write_parents(segment, tree.parent);
    bundles.write_parents(small_trees, stream, tree.parent);
    if (tree.first_child == nullptr) return;
    kernel.write_next_siblings({segment.children_begin, segment.children_end}, tree.parent,
                               tree.next_sibling);
    kernel.write_first_children(segment, tree.first_child);
    bundles.write_links(tree);
  };

  tree.parent[0] = no_vertex;
  if (tree.first_child != nullptr) tree.next_sibling[0] = no_vertex;
  const std::vector<Segment>& segments = fixed_part_.segments();
  if (segments.size() == 1) {
    write({segments[0], groups_, {fixed_count, tree.size}}, small_trees_[0], rng);
    return;
  }
  share_bundles(rng, fixed_count);
  const Rng::Key key = rng.key();
  const auto count = static_cast<std::int64_t>(segments.size());
  std::atomic<std::int64_t> done{0};
  parallel_for(count, worker.threads, [&](int thread, std::int64_t index) {
    const Share& share = shares_[index];
    const View<BundleGroup> groups(shared_groups_.data() + share.groups_begin,
                                   share.groups_end - share.groups_begin);
    Rng stream(key, index);
    write({segments[index], groups, share.vertices}, small_trees_[thread], stream);
    worker.report(static_cast<double>(++done) / static_cast<double>(count));
    count_work(segments[index].size);
  });
}

// Each bundle picks a uniform host, so a segment gets a binomial part of those that are left.
void ExactSampler::share_bundles(Rng& rng, Vertex fixed_count) {
  shares_.clear();
  shared_groups_.clear();
  Vertex next = fixed_count;
  for (const Segment& segment : fixed_part_.segments()) {
    Share share{shared_groups_.size(), 0, {next, 0}};
    for (BundleGroup& group : groups_) {
      const auto count = static_cast<Vertex>(
          binomial(rng, group.count, segment.size, fixed_count - segment.first));
      if (count == 0) continue;
      shared_groups_.push_back({group.size, count});
      group.count -= count;
      next += group.size * count;
    }
    share.groups_end = shared_groups_.size();
    share.vertices.end = next;
    shares_.push_back(share);
    count_work(segment.size);
  }
}

}  // namespace polyatree::detail
