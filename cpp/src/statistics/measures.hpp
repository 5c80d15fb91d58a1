#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>

#include "statistics/shape.hpp"

// The statistics of polyatree/statistics.hpp, on a shape of a kind to which they apply. All but the
// random ones give the same bits for every numbering of the shape.

namespace polyatree::detail::measures {

std::int64_t height(Shape& shape);
std::int64_t width(Shape& shape);
std::int64_t path_length(Shape& shape);
std::int64_t leaves(Shape& shape);
std::int64_t root_degree(Shape& shape);
std::int64_t max_degree(Shape& shape);
std::int64_t max_children(Shape& shape);
std::int64_t diameter(Shape& shape);
double mean_distance(Shape& shape);
double log_automorphisms(Shape& shape);
std::int64_t sackin(Shape& shape);
std::int64_t cherries(Shape& shape);
stats::WideCount cophenetic(Shape& shape);
std::int64_t colless(Shape& shape);
std::int64_t components(Shape& shape);

/// O(height).
std::int64_t random_distance(const Shape& shape, Rng& rng);

/// What `count` calls of random_distance give, in O(n + count log n).
stats::Counts random_distances(Shape& shape, std::int64_t count, Rng& rng);

}  // namespace polyatree::detail::measures
