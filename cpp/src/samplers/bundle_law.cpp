// The target is P(k, N) ~ Borel(k) prod_s Poisson(N_s; k a_s rho^s) on k + sum s N_s = n, where
// Borel(k) = k^(k-1) e^-k / k!. Tilting the rates by e^(s u) multiplies it by a factor that depends
// on k alone, exp((n - k) u - k excess). So: propose k, draw N_3, N_4, ... freely under a tilt that
// centres their total, solve for N_2, and accept in proportion to its Poisson chance.

#include "samplers/bundle_law.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// The bundles on one fixed vertex at x = rho, with the mean and variance of their total size.
struct CriticalRates {
  Series rate{};
  double mean = 0;
  double variance = 0;

  CriticalRates() {
    for (Vertex s = 2; s <= max_bundle; ++s) {
      rate[s] = polya_series().bundles[s] * std::pow(rho, s);
      mean += s * rate[s];
      variance += s * s * rate[s];
    }
  }
};

const CriticalRates& critical() {
  static const CriticalRates rates;
  return rates;
}

double log_poisson_peak(double mean) { return log_poisson(static_cast<std::int64_t>(mean), mean); }

}  // namespace

BundleLaw::Tilt::Tilt(double log_shift, double fixed_count) : u(log_shift), first_rare(max_bundle) {
  // e^(s u) - 1 is carried as such, because k * excess magnifies any error in it.
  const Series& base = critical().rate;
  const double step = std::expm1(u);
  const double factor = std::exp(u);
  double growth = step;
  double power = factor;
  for (Vertex s = 2; s <= max_bundle; ++s) {
    growth = (growth * factor) + step;
    power *= factor;
    rate[s] = base[s] * power;
    excess += base[s] * growth;
  }
  constexpr double few = 3;
  rare_rate = rate[first_rare];
  while (first_rare > 3 && fixed_count * (rare_rate + rate[first_rare - 1]) < few) {
    rare_rate += rate[--first_rare];
  }
}

BundleLaw::BundleLaw(Vertex size)
    : size_(size), stride_(1 + static_cast<Vertex>(0.4 * std::sqrt(size))) {
  choose_tilts();
  tabulate_proposal();
}

// Goes outward from the typical k, a stride at a time, until the rest can be neglected. Any tilt is
// correct. This one makes the mean total of the bundles about n - k, so that many trials succeed.
void BundleLaw::choose_tilts() {
  const auto tilt_of_range = [&](Vertex low, Vertex high) {
    const double k = (static_cast<double>(low) + high) / 2;
    const double slope = critical().mean / critical().variance;
    const double u = slope * std::log((size_ - k + 0.5) / (critical().mean * k));
    return Tilt(std::min(u, std::log(0.5 / rho)), k);
  };
  const auto typical = static_cast<Vertex>(size_ / (1 + critical().mean));
  most_fixed_ = size_ - ((size_ - typical + stride_ - 1) / stride_ * stride_);
  least_fixed_ = most_fixed_ + 1;
  do {
    tilts_.push_back(tilt_of_range(std::max(most_fixed_ + 1, 1), most_fixed_ + stride_));
    most_fixed_ += stride_;
  } while (most_fixed_ < size_ &&
           !(tilts_.back().u < 0 && tail_is_negligible(tilts_.back(), most_fixed_)));
  std::reverse(tilts_.begin(), tilts_.end());
  while (least_fixed_ > 1 &&
         !(tilts_.back().u > 0 && tail_is_negligible(tilts_.back(), least_fixed_))) {
    tilts_.push_back(tilt_of_range(std::max(least_fixed_ - stride_, 1), least_fixed_ - 1));
    least_fixed_ -= stride_;
  }
  least_fixed_ = std::max(least_fixed_, 1);
}

// Under any one tilt, the target weight of k is at most exp(k excess - (n - k) u). That is
// geometric in k, falling upward if u < 0 and downward if u > 0. All weights sum to
// t_n rho^n > 0.3 n^-1.5.
bool BundleLaw::tail_is_negligible(const Tilt& tilt, Vertex fixed_count) const {
  const double log_bound = (fixed_count * tilt.excess) - ((size_ - fixed_count) * tilt.u);
  const double beyond = std::exp(log_bound) / std::expm1(std::abs(tilt.u + tilt.excess));
  return beyond < 0x1p-64 * 0.3 * std::pow(size_, -1.5);
}

void BundleLaw::tabulate_proposal() {
  cumulative_.resize(static_cast<std::size_t>(most_fixed_ - least_fixed_) + 1);
  double sum = 0;
  for (std::size_t index = 0; index < cumulative_.size(); ++index) {
    const Vertex k = least_fixed_ + static_cast<Vertex>(index);
    const Tilt& tilt = tilt_for(k);
    const double log_untilt = (k * tilt.excess) - ((size_ - k) * tilt.u);
    sum += std::exp(log_poisson(k, k) + log_untilt + log_poisson_peak(k * tilt.rate[2])) / k;
    cumulative_[index] = sum;
  }
}

Vertex BundleLaw::draw(Rng& rng, std::vector<BundleGroup>& groups) const {
  while (true) {
    const double target = rng.uniform() * cumulative_.back();
    const auto found = std::upper_bound(cumulative_.begin(), cumulative_.end() - 1, target);
    const Vertex fixed_count = least_fixed_ + static_cast<Vertex>(found - cumulative_.begin());
    if (try_bundles(rng, fixed_count, groups)) return fixed_count;
  }
}

bool BundleLaw::try_bundles(Rng& rng, Vertex fixed_count, std::vector<BundleGroup>& groups) const {
  const Tilt& tilt = tilt_for(fixed_count);
  std::int64_t left = size_ - fixed_count;
  groups.clear();
  const auto add = [&](Vertex size, std::int64_t count) {
    left -= size * count;
    if (count > 0) groups.push_back({size, static_cast<Vertex>(count)});
  };
  for (Vertex size = 3; size < tilt.first_rare; ++size) {
    add(size, poisson(rng, fixed_count * tilt.rate[size]));
  }
  for (auto rare = poisson(rng, fixed_count * tilt.rare_rate); rare > 0;) {
    double rest = rng.uniform() * tilt.rare_rate;
    Vertex size = tilt.first_rare;
    for (; size <= max_bundle && rest >= tilt.rate[size]; ++size) rest -= tilt.rate[size];
    if (size > max_bundle) continue;  // A gap left by rounding.
    add(size, 1);
    --rare;
  }
  if (left < 0 || left % 2 != 0) return false;

  const std::int64_t pairs = left / 2;
  const double mean = fixed_count * tilt.rate[2];
  add(2, pairs);
  return rng.uniform() < std::exp(log_poisson(pairs, mean) - log_poisson_peak(mean));
}

}  // namespace polyatree::detail
