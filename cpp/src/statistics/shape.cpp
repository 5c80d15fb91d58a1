#include "statistics/shape.hpp"

#include <algorithm>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

void tally(std::vector<Vertex>& counts, std::size_t value) {
  if (value >= counts.size()) counts.resize(value + 1);
  ++counts[value];
}

}  // namespace

void Shape::assign(View<Vertex> ordered, Kind kind) {
  parent_ = ordered;
  first_ = kind == Kind::forest ? 1 : 0;
  content_ = Content::nothing;
  profile_.clear();
  degree_counts_.clear();
}

Vertex* Shape::zeros() {
  content_ = Content::nothing;
  return per_vertex_.assign(end(), 0);
}

// A piece of the array cannot deepen the tree by more than its length. With that much room in the
// profile, the loop needs no test for a new level, which the processor could not predict.
const Vertex* Shape::depths() {
  if (content_ == Content::depths) return per_vertex_.data();
  content_ = Content::nothing;
  Vertex* depth = per_vertex_.reserve(end());
  depth[0] = -first_;
  profile_.assign(1 - first_, 1);
  for_pieces(1, end(), [&, up = parent()](Vertex begin, Vertex stop) {
    profile_.resize(profile_.size() + (stop - begin));
    Vertex* count = profile_.data();
    for (Vertex v = begin; v < stop; ++v) ++count[depth[v] = depth[up[v]] + 1];
    const auto is_reached = [](Vertex vertices) { return vertices > 0; };
    profile_.erase(std::partition_point(profile_.begin(), profile_.end(), is_reached),
                   profile_.end());
  });
  content_ = Content::depths;
  return depth;
}

const std::vector<Vertex>& Shape::profile() {
  if (profile_.empty()) depths();
  return profile_;
}

const Vertex* Shape::child_counts() {
  if (content_ != Content::child_counts) {
    for_range(1, end(), [count = zeros(), up = parent()](Vertex v) { ++count[up[v]]; });
    content_ = Content::child_counts;
  }
  return per_vertex_.data();
}

const Vertex* Shape::subtree_sizes() {
  if (content_ != Content::subtree_sizes) {
    Vertex* size = zeros();
    for_range_down(1, end(), [=, up = parent()](Vertex v) { size[up[v]] += ++size[v]; });
    ++size[0];
    content_ = Content::subtree_sizes;
  }
  return per_vertex_.data();
}

const Vertex* Shape::leaf_counts() {
  if (content_ != Content::leaf_counts) {
    Vertex* count = zeros();
    for_range_down(1, end(), [=, up = parent()](Vertex v) {
      count[v] += count[v] == 0;
      count[up[v]] += count[v];
    });
    count[0] += count[0] == 0;
    content_ = Content::leaf_counts;
  }
  return per_vertex_.data();
}

const std::vector<Vertex>& Shape::degree_counts() {
  if (degree_counts_.empty()) {
    for_range(first_, end(), [&, children = child_counts(), up = parent()](Vertex v) {
      tally(degree_counts_, children[v] + (up[v] >= first_));
    });
  }
  return degree_counts_;
}

const std::vector<Vertex>& Shape::twin_ranks() {
  content_ = Content::nothing;
  levels_.assign(parent_, per_vertex_);
  children_.assign(levels_);

  // Twins are few and scattered, so they are gathered without a branch.
  Vertex* slots = per_vertex_.data();
  Vertex twins = 0;
  for_range(1, end(), [&](Vertex slot) {
    slots[twins] = slot;
    twins += children_.is_twin(slot);
  });
  twin_ranks_.clear();
  Vertex rank = 0;
  for_range(0, twins, [&](Vertex index) {
    rank = choose(children_.is_twin(slots[index] - 1), rank + 1, 0);
    tally(twin_ranks_, rank);
  });
  return twin_ranks_;
}

}  // namespace polyatree::detail
