#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <polyatree/statistics.hpp>

#include "base/lasting.hpp"
#include "base/loops.hpp"
#include "statistics/shape.hpp"

namespace polyatree::detail {

inline void add_to(stats::WideCount& sum, std::uint64_t part) {
  sum.low += part;
  sum.high += sum.low < part;
}

/// Terms from 0 to 1024, each cut to a multiple of 2^-53 and added as integers. So the sum does not
/// depend on their order, and with that on the numbering of a tree.
class RealSum {
 public:
  void add(double term) { add_to(units_, in_units(term)); }

  void add(double term, Vertex times) {
    const Product product = multiply(in_units(term), times);
    add_to(units_, product.low);
    units_.high += product.high;
  }

  double value() const { return units_.value() * 0x1p-53; }

 private:
  static std::uint64_t in_units(double term) { return static_cast<std::int64_t>(term * 0x1p53); }

  stats::WideCount units_;
};

/// Natural logarithms, of which most trees need only the first few.
class Logarithms {
 public:
  double operator()(Vertex number) const {
    return number < tabulated ? small_[number] : std::log(number);
  }

 private:
  static constexpr Vertex tabulated = 1024;

  const double* small_ = lasting([] {
                           std::array<double, tabulated> logs{};
                           for (Vertex number = 1; number < tabulated; ++number)
                             logs[number] = std::log(number);
                           return logs;
                         }).data();
};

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
