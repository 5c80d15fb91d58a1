#include "sampling/exact/exact_sampler.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/loops.hpp"
#include "base/parallel.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// Links the vertices [begin, end) of a segment's bundles, from the last one down. A bundle goes
/// after its host's fixed children, so that children stay in rising order.
void link_bundles(const Segment& segment, Vertex begin, Vertex end, const Vectors& tree) {
  const Segment hosts = segment;
  const auto [size, parent, first_child, next_sibling] = tree;
  std::fill(first_child + begin, first_child + end, no_vertex);
  for (Vertex v = end - 1; v >= begin; --v) {
    const Vertex up = parent[v];
    const bool on_host = up < begin;
    const auto fixed_children =
        choose<Vertex>(on_host, hosts.child_counts[choose(on_host, up - hosts.first, 0)], 0);
    const std::ptrdiff_t after_fixed =
        (next_sibling - first_child) + first_child[up] + (fixed_children - 1);
    Vertex& link = first_child[choose<std::ptrdiff_t>(fixed_children > 0, after_fixed, up)];
    next_sibling[v] = std::exchange(link, v);
  }
}

}  // namespace

ExactSampler::ExactSampler(std::shared_ptr<const BundleLaw> law, Thresholds thresholds)
    : law_(std::move(law)), thresholds_(thresholds), fixed_part_(thresholds.block_size) {}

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
  while (writers_.size() < static_cast<std::size_t>(worker.threads)) {
    writers_.emplace_back(thresholds_);
  }
  const auto write = [&](const Segment& segment, View<BundleGroup> groups, Vertex begin, Vertex end,
                         BundleWriter& writer, Rng& stream) {
    segment.write_parents(tree.parent);
    writer.write(groups, segment, begin, stream, tree.parent);
    if (tree.first_child == nullptr) return;
    segment.write_links(tree.parent, tree.first_child, tree.next_sibling);
    link_bundles(segment, begin, end, tree);
  };

  const std::vector<Segment>& segments = fixed_part_.segments();
  if (segments.size() == 1) {
    write(segments[0], groups_, fixed_count, tree.size, writers_[0], rng);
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
    write(segments[index], groups, share.begin, share.end, writers_[thread], stream);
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
    Share share{shared_groups_.size(), 0, next, 0};
    for (BundleGroup& group : groups_) {
      const auto count = static_cast<Vertex>(
          binomial(rng, group.count, segment.size, fixed_count - segment.first));
      if (count == 0) continue;
      shared_groups_.push_back({group.size, count});
      group.count -= count;
      next += group.size * count;
    }
    share.groups_end = shared_groups_.size();
    share.end = next;
    shares_.push_back(share);
    count_work(segment.size);
  }
}

}  // namespace polyatree::detail
