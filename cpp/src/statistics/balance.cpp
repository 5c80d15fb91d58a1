// The indices of phylogenetics.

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

// Each of two siblings finds the difference between them, so the sum counts it twice.
std::int64_t colless(Shape& shape) {
  const auto below = shape.leaf_counts();
  const auto difference = [&, up = shape.parent()](Vertex v) {
    return std::abs(below[up[v]] - below[v] - below[v]);
  };
  return static_cast<std::int64_t>(sum_over_edges(shape, difference).low / 2);
}

}  // namespace

std::vector<Statistic> balance_statistics() {
  return {
      {"cherries", cherries},
      {"sackin", sackin},
      {"cophenetic", cophenetic},
      {"colless", colless, Domain::binary_trees},
  };
}

}  // namespace polyatree::detail
