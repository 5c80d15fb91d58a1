// Statistics of the numbers of children.

#include <algorithm>

#include "kernels/kernels.hpp"
#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

/// The greatest number of children among some vertices, or 0.
Vertex most_children(const Shape::Derived& children, Vertex first, Vertex last) {
  Vertex most = 0;
  for_pieces(first, last, [&](Vertex begin, Vertex end) {
    most = std::max(most, kernels().greatest({begin, end}, &children[0]));
  });
  return most;
}

std::int64_t leaves(Shape& shape) {
  const auto children = shape.child_counts();
  Vertex count = 0;
  for_pieces(shape.first(), shape.end(), [&](Vertex begin, Vertex end) {
    count += kernels().count_zeros({begin, end}, &children[0]);
  });
  return count;
}

std::int64_t root_degree(Shape& shape) { return children_of_vertex_zero(shape); }

// Every vertex but a root has one more edge than children. Only a tree has its roots in one place.
std::int64_t max_degree(Shape& shape) {
  const auto children = shape.child_counts();
  if (shape.first() == 0) {
    return shape.end() == 1 ? 0
                            : std::max(children[0], most_children(children, 1, shape.end()) + 1);
  }
  Vertex most = 0;
  for_range(1, shape.end(), [&, up = shape.parent()](Vertex v) {
    most = std::max(most, children[v] + (up[v] > 0));
  });
  return most;
}

std::int64_t max_children(Shape& shape) {
  return most_children(shape.child_counts(), shape.first(), shape.end());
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
