// Statistics of the paths between vertices.

#include "statistics/distances.hpp"

#include <algorithm>
#include <utility>

#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

std::pair<Vertex, Vertex> random_pair(Vertex size, Rng& rng) {
  if (size == 1) return {0, 0};
  const Vertex one = rng.below(size);
  const Vertex other = rng.below(size - 1);
  return {one, other + (other >= one)};
}

// Each child in turn joins its longest downward path to the longest that its parent has so far.
std::int64_t diameter(Shape& shape) {
  const auto reach = shape.zeros();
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
stats::WideCount wiener(Shape& shape) {
  const std::int64_t n = shape.end();
  const auto size = shape.subtree_sizes();
  return sum_over_edges(shape, [&](Vertex v) { return size[v] * (n - size[v]); });
}

double mean_distance(Shape& shape) {
  return shape.end() == 1 ? 0 : wiener(shape).value() / static_cast<double>(pairs_of(shape.end()));
}

}  // namespace

std::vector<Statistic> distance_statistics() {
  return {
      {"diameter", diameter},
      {"mean_distance", mean_distance, Domain::trees},
      {"wiener", wiener, Domain::trees},
  };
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
  {
    const auto size = shape.subtree_sizes();  // The depths take its memory.
    for_range(1, shape.end(),
              [&](Vertex v) { top[v] = choose(size[v] > size[up[v]] / 2, top[up[v]], v); });
  }
  const auto depth = shape.depths();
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

}  // namespace polyatree::detail
