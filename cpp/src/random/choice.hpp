#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

#include "base/loops.hpp"

namespace polyatree::detail {

/// Draws an index in proportion to its weight, from one random word, by Walker's alias method.
///
/// Each chance is computed in doubles and cut to a multiple of 2^-63, and the likeliest index takes
/// what is left. From there on the table is built in integers, which adds no error.
class Choice {
 public:
  Choice() = default;

  /// O(size). No weight is negative, and one is positive.
  explicit Choice(View<double> weights);

  Vertex operator()(Rng& rng) const { return at(rng() >> 1U); }

  /// The index that a number below 2^63 stands for.
  Vertex at(std::uint64_t ticket) const {
    const std::uint64_t column = ticket >> shift_;
    const std::uint64_t entry = columns_[column];
    const std::uint64_t low = (std::uint64_t{1} << shift_) - 1;
    return static_cast<Vertex>(choose((ticket & low) < (entry & low), column, entry >> shift_));
  }

 private:
  /// A column has 2^shift_ tickets. The low bits of its entry say how many are for its own index,
  /// and the high bits which index has the rest.
  std::vector<std::uint64_t> columns_;
  unsigned shift_ = 63;
};

}  // namespace polyatree::detail
