// Statistics of the trees in a forest.

#include "statistics/registry.hpp"
#include "statistics/sums.hpp"

namespace polyatree::detail {
namespace {

std::int64_t components(Shape& shape) {
  return shape.first() == 0 ? 1 : children_of_vertex_zero(shape);
}

}  // namespace

std::vector<Statistic> forest_statistics() {
  return {
      {"components", components},
  };
}

}  // namespace polyatree::detail
