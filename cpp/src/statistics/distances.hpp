#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>

#include "statistics/shape.hpp"

namespace polyatree::detail {

/// O(height).
std::int64_t random_distance(const Shape& shape, Rng& rng);

/// What `count` calls of random_distance give, in O(n + count log n).
stats::Counts random_distances(Shape& shape, std::int64_t count, Rng& rng);

}  // namespace polyatree::detail
