#include "sampling/degrees/typed_sampler.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "base/loops.hpp"
#include "base/parallel.hpp"

namespace polyatree::detail {
namespace {

/// Links `hosts`, whose children are `fixed` and some of `others`. Those hold their own children.
void link_part(Range hosts, Range fixed, Range others, const Vectors& tree) {
  if (tree.first_child == nullptr) return;
  const auto link = [=, parent = tree.parent, first_child = tree.first_child,
                     next_sibling = tree.next_sibling](Vertex v) {
    next_sibling[v] = std::exchange(first_child[parent[v]], v);
  };
  fill(tree.first_child + hosts.begin, hosts.end - hosts.begin, no_vertex);
  fill(tree.first_child + others.begin, others.end - others.begin, no_vertex);
  for_range_down(others.begin, others.end, link);
  for_range_down(fixed.begin, fixed.end, link);
}

}  // namespace

void TypedSampler::draw_tree(Rng& rng, Worker& worker, const Vectors& tree) {
  const Type root = law_.draw(rng, groups_);
  if (root.is_doubled()) {
    Growth growth(tree.parent, {0, tree.size});
    grower_.add_doubled(rng, growth);
    if (tree.first_child != nullptr) link_children(tree);
    return;
  }
  Vertex fixed_count = 1;
  for (const TypeGroup group : groups_) fixed_count += group.count;
  tree.parent[0] = no_vertex;
  std::fill_n(tree.parent + 1, root.fixed(), 0);
  Growth growth(tree.parent, {fixed_count, tree.size});
  grower_.add_children(root.units(), root.fixed(), 0, true, rng, growth);
  if (tree.first_child != nullptr) tree.next_sibling[0] = no_vertex;
  link_part({0, 1}, {1, 1 + root.fixed()}, {fixed_count, growth.next()}, tree);
  if (root.fixed() == 0) return;

  skeleton_.draw(groups_, root.fixed(), rng, worker.threads);
  const auto count = static_cast<std::int64_t>(skeleton_.segments().size());
  const int threads = count > 2 ? worker.threads : 1;
  place_segments(growth.next());
  const Rng::Key key = rng.key();
  std::atomic<std::int64_t> done{0};
  parallel_for(count, threads, [&](int, std::int64_t index) {
    Rng stream(key, index);
    write_segment(index, stream, tree);
    worker.report(static_cast<double>(++done) / static_cast<double>(count));
  });
}

void TypedSampler::place_segments(Vertex first) {
  starts_.assign(1, first);
  for (const Segment& segment : skeleton_.segments()) {
    const Vertex below = grower_.grammar().children(skeleton_.units(segment), false);
    starts_.push_back(starts_.back() + (below - (segment.children_end - segment.children_begin)));
  }
}

void TypedSampler::write_segment(std::size_t index, Rng& rng, const Vectors& tree) const {
  const Segment segment = skeleton_.segments()[index];
  const Range others{starts_[index], starts_[index + 1]};
  const Skeleton::Types types = skeleton_.types(segment);
  const Vertex period = grower_.grammar().period();
  skeleton_.kernel().write_parents(segment, tree.parent);
  Growth growth(tree.parent, others);
  for (Vertex place = 0; place < segment.size; ++place) {
    const Type type = types[place];
    if (type.has_bundles()) {
      Growth shared = growth;  // The other stays in registers.
      grower_.add_children(type.units(), type.fixed(), segment.first + place, false, rng, shared);
      growth = shared;
    } else {
      growth.add_leaves((type.units() * period) - type.fixed(), segment.first + place);
    }
  }
  count_work(std::int64_t{segment.size} + (others.end - others.begin));
  link_part({segment.first, segment.first + segment.size},
            {segment.children_begin, segment.children_end}, others, tree);
}

GrownSampler::GrownSampler(const Grower& grower) : grower_(grower) {
  const double doubled = grower.counts().doubled();
  doubled_chance_ = doubled / (doubled + grower.counts().rooted());
}

// The least trees grow where there is room to spare.
void GrownSampler::draw_shape(Rng& rng, Worker& /*worker*/, Vertex* parent) {
  constexpr Vertex room = 256;
  std::array<Vertex, room> spare;
  const Vertex size = grower_.grammar().size();
  const bool is_least = size <= room - Growth::stretch;
  Growth growth(is_least ? spare.data() : parent, {0, is_least ? room : size});
  if (doubled_chance_ > 0 && rng.uniform() < doubled_chance_) {
    grower_.add_doubled(rng, growth);
  } else {
    const Vertex root = growth.add_vertex(no_vertex);
    grower_.add_children(grower_.grammar().units(), 0, root, true, rng, growth);
  }
  if (is_least) std::copy_n(spare.begin(), size, parent);
}

}  // namespace polyatree::detail
