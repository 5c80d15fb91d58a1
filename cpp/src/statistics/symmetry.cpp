// Statistics of the automorphism group.

#include <cmath>

#include "statistics/registry.hpp"

namespace polyatree::detail {
namespace {

// A run of m isomorphic siblings contributes m! = 2 * 3 * ... * m, a factor for each but the first.
double log_automorphisms(Shape& shape) {
  const std::vector<Vertex>& twins = shape.twin_ranks();
  double sum = 0;
  for_range(std::size_t{0}, twins.size(),
            [&](std::size_t k) { sum += twins[k] * std::log(static_cast<double>(k + 2)); });
  return sum;
}

std::int64_t orbits(Shape& shape) { return shape.orbits(); }

}  // namespace

std::vector<Statistic> symmetry_statistics() {
  return {
      {"log_automorphisms", log_automorphisms, Domain::all, Shape::twin_bytes_per_vertex},
      {"orbits", orbits, Domain::all, Shape::twin_bytes_per_vertex},
  };
}

}  // namespace polyatree::detail
