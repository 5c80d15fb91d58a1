#include "statistics/measures.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"

namespace polyatree::detail::measures {
namespace {

/// The greatest value(v), or 0, over the vertices that count.
template <class Value>
Vertex greatest(const Shape& shape, Value value) {
  Vertex most = 0;
  for_range(shape.first(), shape.end(), [&](Vertex v) { most = std::max(most, value(v)); });
  return most;
}

/// The sum of term(v) over the vertices that have a parent, that is over the edges.
template <class Term>
stats::WideCount sum_over_edges(const Shape& shape, Term term) {
  stats::WideCount sum;
  for_range(1, shape.end(), [&, up = shape.parent(), first = shape.first()](Vertex v) {
    const auto part = static_cast<std::uint64_t>(up[v] >= first ? term(v) : 0);
    sum.low += part;
    sum.high += sum.low < part;
  });
  return sum;
}

std::int64_t pairs_of(std::int64_t count) { return count * (count - 1) / 2; }

std::int64_t children_of_vertex_zero(const Shape& shape) {
  Vertex count = 0;
  for_range(1, shape.end(), [&, up = shape.parent()](Vertex v) { count += up[v] == 0; });
  return count;
}

std::pair<Vertex, Vertex> random_pair(Vertex size, Rng& rng) {
  if (size == 1) return {0, 0};
  const Vertex one = rng.below(size);
  const Vertex other = rng.below(size - 1);
  return {one, other + (other >= one)};
}

}  // namespace

std::int64_t height(Shape& shape) { return static_cast<std::int64_t>(shape.profile().size()) - 1; }

std::int64_t width(Shape& shape) {
  const auto& profile = shape.profile();
  return *std::max_element(profile.begin(), profile.end());
}

std::int64_t path_length(Shape& shape) {
  std::int64_t sum = 0;
  std::int64_t depth = 0;
  for (const Vertex count : shape.profile()) sum += depth++ * count;
  return sum;
}

std::int64_t leaves(Shape& shape) {
  const Vertex* children = shape.child_counts();
  Vertex count = 0;
  for_range(shape.first(), shape.end(), [&](Vertex v) { count += children[v] == 0; });
  return count;
}

std::int64_t root_degree(Shape& shape) { return children_of_vertex_zero(shape); }

std::int64_t components(Shape& shape) {
  return shape.first() == 0 ? 1 : children_of_vertex_zero(shape);
}

std::int64_t max_degree(Shape& shape) {
  return greatest(shape,
                  [children = shape.child_counts(), up = shape.parent(),
                   first = shape.first()](Vertex v) { return children[v] + (up[v] >= first); });
}

std::int64_t max_children(Shape& shape) {
  return greatest(shape, [children = shape.child_counts()](Vertex v) { return children[v]; });
}

// Each child in turn joins its longest downward path to the longest that its parent has so far.
std::int64_t diameter(Shape& shape) {
  Vertex* reach = shape.zeros();
  Vertex longest = 0;
  for_range_down(1, shape.end(), [&, up = shape.parent(), first = shape.first()](Vertex v) {
    if (up[v] < first) return;
    const Vertex through = reach[v] + 1;
    longest = std::max(longest, reach[up[v]] + through);
    reach[up[v]] = std::max(reach[up[v]], through);
  });
  return longest;
}

// The edge above a subtree of s vertices lies between s (n - s) pairs.
double mean_distance(Shape& shape) {
  const std::int64_t n = shape.end();
  if (n == 1) return 0;
  const Vertex* size = shape.subtree_sizes();
  return sum_over_edges(shape, [=](Vertex v) { return size[v] * (n - size[v]); }).value() /
         static_cast<double>(pairs_of(n));
}

// A run of m isomorphic siblings contributes m! = 2 * 3 * ... * m, a factor for each but the first.
double log_automorphisms(Shape& shape) {
  const std::vector<Vertex>& twins = shape.twin_ranks();
  double sum = 0;
  for_range(std::size_t{0}, twins.size(),
            [&](std::size_t k) { sum += twins[k] * std::log(static_cast<double>(k + 2)); });
  return sum;
}

// An edge adds 1 to the depth of each leaf below it. The sum is below n^2 / 4.
std::int64_t sackin(Shape& shape) {
  const Vertex* below = shape.leaf_counts();
  return static_cast<std::int64_t>(sum_over_edges(shape, [=](Vertex v) { return below[v]; }).low);
}

// An edge adds 1 for each pair of leaves below it.
stats::WideCount cophenetic(Shape& shape) {
  const Vertex* below = shape.leaf_counts();
  return sum_over_edges(shape, [=](Vertex v) { return pairs_of(below[v]); });
}

// Each of two siblings finds the difference between them, so the sum counts it twice.
std::int64_t colless(Shape& shape) {
  const Vertex* below = shape.leaf_counts();
  const auto difference = [=, up = shape.parent()](Vertex v) {
    return std::abs(below[up[v]] - below[v] - below[v]);
  };
  return static_cast<std::int64_t>(sum_over_edges(shape, difference).low / 2);
}

// seen[v] is 0 until a child of v arrives, and then 1 more than the leaves among its children.
std::int64_t cherries(Shape& shape) {
  Vertex* seen = shape.zeros();
  std::int64_t count = 0;
  for_range_down(1, shape.end(), [&, up = shape.parent(), first = shape.first()](Vertex v) {
    if (up[v] < first) return;
    const bool is_leaf = seen[v] == 0;
    const Vertex before = seen[up[v]] + (seen[up[v]] == 0);
    count += choose(is_leaf, before - 1, 0);
    seen[up[v]] = before + is_leaf;
  });
  return count;
}

// The greater of two vertices is not an ancestor of the other, so its edge is on their path.
std::int64_t random_distance(const Shape& shape, Rng& rng) {
  auto [a, b] = random_pair(shape.end(), rng);
  std::int64_t distance = 0;
  for (; a != b; ++distance) {
    if (distance % poll_interval == poll_interval - 1) count_work(poll_interval);
    const Vertex lower = std::max(a, b);
    a = std::min(a, b);
    b = shape.parent()[lower];
  }
  return distance;
}

// The same walk by whole heavy paths (Sleator and Tarjan). A vertex continues its parent's path if
// it has more than half of the parent's subtree, so a walk changes path at most log2 n times.
stats::Counts random_distances(Shape& shape, std::int64_t count, Rng& rng) {
  const Vertex* up = shape.parent();
  Buffer<Vertex> top(shape.end());
  top[0] = 0;
  for_range(1, shape.end(), [&, size = shape.subtree_sizes()](Vertex v) {
    top[v] = choose(size[v] > size[up[v]] / 2, top[up[v]], v);
  });
  const Vertex* depth = shape.depths();
  stats::Counts distances = make_vector<std::int64_t>(count);
  for (std::int64_t& distance : distances) {
    const auto [one, other] = random_pair(shape.end(), rng);
    Vertex a = one;
    Vertex b = other;
    while (top[a] != top[b]) {
      if (top[a] < top[b]) std::swap(a, b);
      a = up[top[a]];
      count_work(1);
    }
    const Vertex meeting = depth[std::min(a, b)];
    distance = (depth[one] - meeting) + (depth[other] - meeting);
    count_work(1);
  }
  return distances;
}

}  // namespace polyatree::detail::measures
