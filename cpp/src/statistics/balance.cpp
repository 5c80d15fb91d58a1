// The indices of phylogenetics.

#include <algorithm>
#include <cstdlib>

#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

// seen[v] is 0 until a child of v arrives, and then 1 more than the leaves among its children.
std::int64_t cherries(Shape& shape) {
  const auto seen = shape.zeros();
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

// An edge adds 1 to the depth of each leaf below it. The sum is below n^2 / 4.
std::int64_t sackin(Shape& shape) {
  const auto below = shape.leaf_counts();
  return static_cast<std::int64_t>(sum_over_edges(shape, [&](Vertex v) { return below[v]; }).low);
}

// An edge adds 1 for each pair of leaves below it.
stats::WideCount cophenetic(Shape& shape) {
  const auto below = shape.leaf_counts();
  return sum_over_edges(shape, [&](Vertex v) { return pairs_of(below[v]); });
}

// Each of two siblings finds the difference between them, so a sum over edges counts it twice.
template <class Term>
stats::WideCount sum_over_forks(Shape& shape, Term of_difference) {
  const auto below = shape.leaf_counts();
  const stats::WideCount twice = sum_over_edges(shape, [&, up = shape.parent()](Vertex v) {
    return of_difference(std::int64_t{std::abs(below[up[v]] - below[v] - below[v])});
  });
  return {twice.high >> 1U, (twice.high << 63U) | (twice.low >> 1U)};
}

std::int64_t colless(Shape& shape) {
  return static_cast<std::int64_t>(sum_over_forks(shape, [](auto d) { return d; }).low);
}

double corrected_colless(Shape& shape) {
  const std::int64_t most = pairs_of(shape.end() / 2);
  return most == 0 ? 0 : static_cast<double>(colless(shape)) / static_cast<double>(most);
}

stats::WideCount quadratic_colless(Shape& shape) {
  return sum_over_forks(shape, [](auto d) { return d * d; });
}

std::int64_t rogers_j(Shape& shape) {
  return static_cast<std::int64_t>(sum_over_forks(shape, [](auto d) { return d > 0; }).low);
}

std::int64_t symmetry_nodes(Shape& shape) {
  const std::vector<Vertex>& twins = shape.twin_ranks();
  return (shape.end() / 2) - (twins.empty() ? 0 : twins[0]);
}

double stairs2(Shape& shape) {
  const auto below = shape.leaf_counts();
  RealSum twice;
  for_range(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    const Vertex other = below[up[v]] - below[v];
    twice.add(static_cast<double>(std::min(below[v], other)) / std::max(below[v], other));
  });
  return twice.value() / std::max(shape.end() - 1, 1);
}

double s_shape(Shape& shape) {
  const auto below = shape.leaf_counts();
  const Logarithms log;
  RealSum sum;
  for_range(0, shape.end(), [&](Vertex v) { sum.add(log(std::max(below[v] - 1, 1))); });
  return sum.value() / log(2);
}

double b1(Shape& shape) {
  const auto height = shape.zeros();
  RealSum sum;
  for_range_down(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    sum.add(static_cast<double>(height[v] > 0) / std::max(height[v], 1));
    height[up[v]] = std::max(height[up[v]], height[v] + 1);
  });
  return sum.value();
}

// The walk gains the entropy of one uniform choice at each inner vertex that it reaches.
double b2(Shape& shape) {
  const auto children = shape.child_counts();
  double* of_child = shape.reals();  // The chance of reaching each child of a vertex.
  const Logarithms log;
  RealSum sum;
  for_range(0, shape.end(), [&, up = shape.parent()](Vertex v) {
    const Vertex choices = std::max(children[v], 1);
    const double chance = v == 0 ? 1 : of_child[up[v]];
    of_child[v] = chance < 0x1p-100 ? 0 : chance / choices;  // Subnormal numbers are slow.
    sum.add(chance * log(choices));
  });
  return sum.value() / log(2);
}

// The mean, weighted by leaves, of the entropy of the shares of a vertex's children, in units of
// the greatest possible. The weights add up to Sackin's index.
double j1(Shape& shape) {
  const std::int64_t weights = sackin(shape);
  const auto below = shape.leaf_counts();
  const auto children = shape.child_counts();
  const Logarithms log;
  RealSum sum;
  for_range(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    sum.add((log(below[up[v]]) - log(below[v])) / log(std::max(children[up[v]], 2)), below[v]);
  });
  return weights == 0 ? 0 : std::min(sum.value() / static_cast<double>(weights), 1.0);
}

// Around the whole part of the mean, the squares are exact and little cancels.
double leaf_depth_variance(Shape& shape) {
  const std::int64_t total = sackin(shape);
  const Vertex leaves = shape.leaf_counts()[0];
  const auto children = shape.child_counts();
  const auto depth = shape.depths();
  const stats::WideCount squares = sum_over_edges(shape, [&, near = total / leaves](Vertex v) {
    return (children[v] == 0) * (depth[v] - near) * (depth[v] - near);
  });
  const double rest = static_cast<double>(total % leaves) / leaves;
  return (squares.value() / leaves) - (rest * rest);
}

}  // namespace

std::vector<Statistic> balance_statistics() {
  return {
      {"cherries", cherries},
      {"sackin", sackin},
      {"cophenetic", cophenetic},
      {"colless", colless, Domain::binary_trees},
      {"corrected_colless", corrected_colless, Domain::binary_trees},
      {"quadratic_colless", quadratic_colless, Domain::binary_trees},
      {"rogers_j", rogers_j, Domain::binary_trees},
      {"stairs2", stairs2, Domain::binary_trees},
      {"s_shape", s_shape, Domain::trees},
      {"j1", j1, Domain::trees, sizeof(Vertex)},
      {"leaf_depth_variance", leaf_depth_variance, Domain::trees, sizeof(Vertex)},
      {"b1", b1, Domain::trees},
      {"b2", b2, Domain::trees, sizeof(double)},
      {"symmetry_nodes", symmetry_nodes, Domain::binary_trees, Shape::twin_bytes_per_vertex},
  };
}

}  // namespace polyatree::detail
