#pragma once

#include <cstdint>
#include <polyatree/random.hpp>

#include "random/choice.hpp"

// The distributions of the standard library differ between vendors, so a seed would not give the
// same tree everywhere. These are exact up to the rounding of doubles.

namespace polyatree::detail {

/// log P(Poisson(mean) = count) for mean > 0, with an absolute error of a few units of
/// 2^-53 * (|count - mean| + |result|) however large the arguments.
double log_poisson(std::int64_t count, double mean);

/// Expected O(1).
std::int64_t poisson(Rng& rng, double mean);

/// How many of `balls`, each thrown into a uniform one of `boxes`, land in the first `chosen`.
/// This is binomial. Expected O(1), for arguments below 2^52.
std::int64_t binomial(Rng& rng, std::int64_t balls, std::int64_t chosen, std::int64_t boxes);

/// For many Poisson draws with one mean, below 2^31 - 2^20, at one random word each. It takes
/// O(sqrt mean) time and memory, and leaves out counts with a chance below 2^-80.
class PoissonTable {
 public:
  explicit PoissonTable(double mean = 0);

  Vertex operator()(Rng& rng) const { return least_ + choice_(rng); }

 private:
  Vertex least_;
  Choice choice_;
};

}  // namespace polyatree::detail
