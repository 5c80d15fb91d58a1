// Statistics that a rule carries from the leaves up.

#include <algorithm>

#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

// seen[v] is twice the greatest order among v's children so far, plus 1 if two of them have it.
std::int64_t strahler(Shape& shape) {
  const auto seen = shape.zeros();
  const auto order = [&](Vertex v) { return std::max((seen[v] + 1) / 2, 1); };
  for_range_down(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    const Vertex twice = 2 * order(v);
    seen[up[v]] = std::max(twice, seen[up[v]] + (seen[up[v]] == twice));
  });
  return shape.first() == 0 ? order(0) : seen[0] / 2;
}

// Some largest independent set has every leaf. So take each vertex that has no child taken.
std::int64_t independence_number(Shape& shape) {
  const auto is_barred = shape.zeros();
  std::int64_t count = 0;
  for_range_down(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    const Vertex is_taken = 1 - is_barred[v];
    count += is_taken;
    is_barred[up[v]] |= is_taken;
  });
  return count + (shape.first() == 0 && is_barred[0] == 0);
}

std::int64_t protected_vertices(Shape& shape) {
  constexpr Vertex inner_child = 1;
  constexpr Vertex leaf_child = 2;
  const auto has = shape.zeros();
  std::int64_t count = 0;
  for_range_down(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    count += has[v] == inner_child;
    has[up[v]] |= choose(has[v] == 0, leaf_child, inner_child);
  });
  return count + (shape.first() == 0 && has[0] == inner_child);
}

double log_tree_factorial(Shape& shape) {
  const auto size = shape.subtree_sizes();
  const Logarithms log;
  RealSum sum;
  for_range(shape.first(), shape.end(), [&](Vertex v) { sum.add(log(size[v])); });
  return sum.value();
}

}  // namespace

std::vector<Statistic> recursive_statistics() {
  return {
      {"strahler", strahler},
      {"independence_number", independence_number},
      {"protected", protected_vertices},
      {"log_tree_factorial", log_tree_factorial},
  };
}

}  // namespace polyatree::detail
