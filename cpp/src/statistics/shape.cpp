#include "statistics/shape.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

/// Levels are filled by so many at a time. The next level overwrites the surplus.
constexpr Vertex stretch = 16;

void tally(std::vector<Vertex>& counts, std::size_t value) {
  if (value >= counts.size()) counts.resize(value + 1);
  ++counts[value];
}

}  // namespace

void Shape::assign(View<Vertex> ordered, Kind kind, View<Segment> top) {
  parent_ = ordered;
  top_ = top;
  first_ = kind == Kind::forest ? 1 : 0;
  for (Slot& slot : slots_) slot.content = Content::nothing;
  profile_.clear();
  degree_counts_.clear();
  is_sorted_ = false;
}

Shape::Slot& Shape::free_slot() {
  const auto found = std::find_if(slots_.begin(), slots_.end(),
                                  [](const Slot& slot) { return slot.holders == 0; });
  Slot& slot = found == slots_.end() ? slots_.emplace_back() : *found;
  slot.content = Content::nothing;
  slot.values.reserve(std::int64_t{end()} + stretch);
  return slot;
}

template <class Build>
Shape::Derived Shape::derived(Content content, Build build) {
  for (Slot& slot : slots_) {
    if (slot.content == content) return Derived(slot);
  }
  Slot& slot = free_slot();
  build(slot.values.data());
  slot.content = content;
  return Derived(slot);
}

Shape::Array<Vertex> Shape::zeros() {
  Slot& slot = free_slot();
  fill(slot.values.data(), end(), 0);
  return Array<Vertex>(slot);
}

// The level after next starts with the children of the next one's first vertex.
Vertex Shape::measure_top(Vertex* depth) {
  std::vector<Vertex>& ends = profile_;
  ends.assign(1, 1);
  depth[0] = -first_;
  std::size_t level = 0;
  for (const Segment& segment : top_) {
    const Vertex stop = segment.first + segment.size;
    kernels().write_child_starts(segment, depth);
    for (Vertex end = ends.back(); end < stop;) ends.push_back(end = depth[end]);
    for (Vertex v = segment.first; v < stop;) {
      level += v == ends[level];
      std::fill_n(depth + v, stretch, static_cast<Vertex>(level) - first_);
      v += std::min({stretch, ends[level] - v, stop - v});
    }
    count_work(segment.size);
  }
  const Vertex size = ends.back();
  std::adjacent_difference(ends.begin(), ends.end(), profile_.begin());
  profile_.erase(profile_.begin(), profile_.begin() + first_);
  return size;
}

// A piece of the array cannot deepen the tree by more than its length. With that much room in the
// profile, the loop needs no test for a new level, which the processor could not predict.
Shape::Derived Shape::depths() {
  return derived(Content::depths, [this](Vertex* depth) {
    profile_.reserve(end());
    for_pieces(measure_top(depth), end(), [&, up = parent()](Vertex begin, Vertex stop) {
      profile_.resize(profile_.size() + (stop - begin));
      Vertex* count = profile_.data();
      for (Vertex v = begin; v < stop; ++v) ++count[depth[v] = depth[up[v]] + 1];
      const auto is_reached = [](Vertex vertices) { return vertices > 0; };
      profile_.erase(std::partition_point(profile_.begin(), profile_.end(), is_reached),
                     profile_.end());
    });
  });
}

const std::vector<Vertex>& Shape::profile() {
  if (profile_.empty()) depths();
  return profile_;
}

Shape::Derived Shape::child_counts() {
  return derived(Content::child_counts, [this](Vertex* count) {
    Vertex known = 0;
    for (const Segment& segment : top_) {
      std::copy_n(segment.child_counts, segment.size, count + known);
      known += segment.size;
      count_work(segment.size);
    }
    fill(count + known, end() - known, 0);
    for_range(std::max(known, 1), end(), [=, up = parent()](Vertex v) { ++count[up[v]]; });
  });
}

Shape::Derived Shape::subtree_sizes() {
  return derived(Content::subtree_sizes, [this](Vertex* size) {
    fill(size, end(), 0);
    for_range_down(1, end(), [=, up = parent()](Vertex v) { size[up[v]] += ++size[v]; });
    ++size[0];
  });
}

Shape::Derived Shape::leaf_counts() {
  return derived(Content::leaf_counts, [this](Vertex* count) {
    fill(count, end(), 0);
    for_range_down(1, end(), [=, up = parent()](Vertex v) {
      count[v] += count[v] == 0;
      count[up[v]] += count[v];
    });
    count[0] += count[0] == 0;
  });
}

const std::vector<Vertex>& Shape::degree_counts() {
  if (degree_counts_.empty()) {
    const auto children = child_counts();
    degree_counts_.reserve(end());
    for_range(first_, end(), [&, up = parent()](Vertex v) {
      tally(degree_counts_, children[v] + (up[v] >= first_));
    });
  }
  return degree_counts_;
}

const std::vector<Vertex>& Shape::twin_ranks() {
  if (std::exchange(is_sorted_, true)) return twin_ranks_;
  Buffer<Vertex>& scratch = free_slot().values;
  by_depth_.assign(parent_, scratch);
  children_.assign(by_depth_);

  // Twins are few and scattered, so they are gathered without a branch.
  Vertex* slots = scratch.data();
  Vertex twins = 0;
  for_range(1, end(), [&](Vertex slot) {
    slots[twins] = slot;
    twins += children_.is_twin(slot);
  });
  twin_ranks_.clear();
  twin_ranks_.reserve(twins);
  Vertex rank = 0;
  for_range(0, twins, [&](Vertex index) {
    rank = choose(children_.is_twin(slots[index] - 1), rank + 1, 0);
    tally(twin_ranks_, rank);
  });
  return twin_ranks_;
}

// Each orbit has one vertex that is in no later twin's subtree.
Vertex Shape::orbits() {
  twin_ranks();
  const Array<Vertex> is_copy = zeros();
  Vertex count = end() - first_;
  for_range(1, end(), [&, up = by_depth_.parent()](Vertex slot) {
    const Vertex v = children_.child(slot);
    count -= is_copy[v] = is_copy[up[v]] | static_cast<Vertex>(children_.is_twin(slot));
  });
  return count;
}

bool Shape::is_binary() {
  const Derived children = child_counts();
  Vertex others = first_;
  for_range(0, end(), [&](Vertex v) { others |= children[v] & ~2; });
  return others == 0;
}

}  // namespace polyatree::detail
