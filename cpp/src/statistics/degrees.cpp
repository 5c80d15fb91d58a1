// Statistics of the numbers of children.

#include <algorithm>

#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

/// The greatest value(v), or 0, over the vertices that count.
template <class Value>
Vertex greatest(const Shape& shape, Value value) {
  Vertex most = 0;
  for_range(shape.first(), shape.end(), [&](Vertex v) { most = std::max(most, value(v)); });
  return most;
}

std::int64_t leaves(Shape& shape) {
  const auto children = shape.child_counts();
  Vertex count = 0;
  for_range(shape.first(), shape.end(), [&](Vertex v) { count += children[v] == 0; });
  return count;
}

std::int64_t root_degree(Shape& shape) { return children_of_vertex_zero(shape); }

std::int64_t max_degree(Shape& shape) {
  const auto children = shape.child_counts();
  return greatest(shape, [&, up = shape.parent(), first = shape.first()](Vertex v) {
    return children[v] + (up[v] >= first);
  });
}

std::int64_t max_children(Shape& shape) {
  const auto children = shape.child_counts();
  return greatest(shape, [&](Vertex v) { return children[v]; });
}

}  // namespace

std::vector<Statistic> degree_statistics() {
  return {
      {"leaves", leaves},
      {"root_degree", root_degree, Domain::trees},
      {"max_degree", max_degree},
      {"max_children", max_children},
  };
}

}  // namespace polyatree::detail
