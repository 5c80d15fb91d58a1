#pragma once

#include <cstdint>
#include <polyatree/statistics.hpp>

#include "base/loops.hpp"
#include "statistics/shape.hpp"

namespace polyatree::detail {

inline void add_to(stats::WideCount& sum, std::uint64_t part) {
  sum.low += part;
  sum.high += sum.low < part;
}

/// The sum of term(v) over the vertices that have a parent, that is over the edges.
template <class Term>
stats::WideCount sum_over_edges(const Shape& shape, Term term) {
  stats::WideCount sum;
  for_range(1, shape.end(), [&, up = shape.parent(), first = shape.first()](Vertex v) {
    add_to(sum, static_cast<std::uint64_t>(up[v] >= first ? term(v) : 0));
  });
  return sum;
}

inline std::int64_t pairs_of(std::int64_t count) { return count * (count - 1) / 2; }

inline std::int64_t children_of_vertex_zero(const Shape& shape) {
  Vertex count = 0;
  for_range(1, shape.end(), [&, up = shape.parent()](Vertex v) { count += up[v] == 0; });
  return count;
}

}  // namespace polyatree::detail
