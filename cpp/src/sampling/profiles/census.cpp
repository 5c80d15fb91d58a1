// Give each of an endless row of hosts Poisson(a_s rho^s) bundles of each size s. The first k hosts
// then have N_s bundles with the chance in BundleLaw's formula, less its factor Borel(k). So: find
// the k at which the hosts and their bundles have n vertices, if there is one, and accept it in
// proportion to Borel(k).

#include "sampling/profiles/census.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

std::int64_t vertices_of(const Census& census) {
  std::int64_t sum = census.hosts;
  for (Vertex s = 2; s <= max_bundle; ++s) sum += s * census.bundles[s];
  return sum;
}

/// Takes the first half of the hosts, with their bundles, out of `all`.
Census take_half(Census& all, Rng& rng) {
  Census half{all.hosts / 2};
  for (Vertex s = 2; s <= max_bundle; ++s) {
    if (all.bundles[s] == 0) continue;
    half.bundles[s] = binomial(rng, all.bundles[s], half.hosts, all.hosts);
    all.bundles[s] -= half.bundles[s];
  }
  all.hosts -= half.hosts;
  return half;
}

void add_to(Census& sum, const Census& part) {
  sum.hosts += part.hosts;
  for (Vertex s = 2; s <= max_bundle; ++s) sum.bundles[s] += part.bundles[s];
}

// By Chernoff's bound, k hosts have n vertices or more with a chance of at most exp(k g - n u),
// where e^g is the mean of e^(u * vertices) for one. Borel(k) < 1, and all weights sum to t_n
// rho^n, which is above 0.3 n^-1.5. So trees with fewer hosts than this have a chance below 2^-80.
std::int64_t least_hosts(double size) {
  constexpr double u = 0.2;
  double g = u;
  for (Vertex s = 2; s <= max_bundle; ++s) g += bundle_rates()[s] * std::expm1(s * u);
  const double log_neglected = std::log(0x1p-80 * 0.3) - (1.5 * std::log(size));
  return static_cast<std::int64_t>(std::max(1.0, ((size * u) + log_neglected) / g));
}

}  // namespace

CensusLaw::CensusLaw(std::int64_t size, Thresholds thresholds) : size_(size) {
  if (size <= thresholds.tabulated_size) {
    table_.emplace(static_cast<Vertex>(size));
  } else {
    least_hosts_ = least_hosts(static_cast<double>(size));
  }
}

Census CensusLaw::draw(Rng& rng) const {
  if (table_) {
    std::vector<BundleGroup> groups;
    Census census{table_->draw(rng, groups)};
    for (const BundleGroup group : groups) census.bundles[group.size] += group.count;
    return census;
  }
  while (true) {
    const std::optional<Census> census = try_renewal(rng);
    if (census && rng.uniform() < std::exp(log_borel(census->hosts) - log_borel(least_hosts_))) {
      return *census;
    }
  }
}

// Bisection. The hosts `before` have fewer than n vertices, and with the `open` ones at least n.
std::optional<Census> CensusLaw::try_renewal(Rng& rng) const {
  Census before;
  Census open{size_};
  for (Vertex s = 2; s <= max_bundle; ++s) {
    open.bundles[s] = poisson(rng, static_cast<double>(size_) * bundle_rates()[s]);
  }
  while (open.hosts > 1) {
    const Census half = take_half(open, rng);
    if (vertices_of(before) + vertices_of(half) < size_) {
      add_to(before, half);
    } else {
      open = half;
    }
  }
  add_to(before, open);
  return vertices_of(before) == size_ ? std::optional(before) : std::nullopt;
}

}  // namespace polyatree::detail
