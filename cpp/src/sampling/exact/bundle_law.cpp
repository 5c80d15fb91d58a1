// Tilting the rates by e^(s u) multiplies the model's chance of (k, N) by a factor that depends on
// k alone, exp((n - k) u - k excess). So: propose k, draw the larger bundles freely under a tilt
// that centres their total, solve for the number of the least ones, and accept in proportion to its
// Poisson chance.

#include "sampling/exact/bundle_law.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/lasting.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

constexpr Vertex least_bundle = 2;

/// Of the bundles on one host, and of the size that they add.
struct Rates {
  Series of_size{};
  double mean = 0;
  double variance = 0;
};

const Rates& rates() {
  return lasting([] {
    Rates all;
    for (Vertex s = least_bundle; s <= max_bundle; ++s) {
      all.of_size[s] = coefficients().bundles[s] * std::pow(rho, s);
      all.mean += s * all.of_size[s];
      all.variance += s * s * all.of_size[s];
    }
    return all;
  });
}

double log_poisson_peak(double mean) { return log_poisson(static_cast<std::int64_t>(mean), mean); }

}  // namespace

const Series& bundle_rates() { return rates().of_size; }

double log_borel(std::int64_t k) {
  const auto mean = static_cast<double>(k);
  return log_poisson(k, mean) - std::log(mean);
}

BundleLaw::Tilt::Tilt(double log_shift, double hosts) : u(log_shift) {
  // e^(s u) - 1 is carried as such, because k * excess magnifies any error in it.
  const double step = std::expm1(u);
  const double factor = std::exp(u);
  const Series& plain = rates().of_size;
  double growth = 0;
  double power = 1;
  for (Vertex s = 0; s <= max_bundle; ++s) {
    rate[s] = plain[s] * power;
    excess += plain[s] * growth;
    growth = (growth * factor) + step;
    power *= factor;
  }
  constexpr double few = 3;
  rare_rate = rate[first_rare];
  while (first_rare > least_bundle + 1 && hosts * (rare_rate + rate[first_rare - 1]) < few) {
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
  const Rates& host = rates();
  const auto tilt_of_range = [&](Vertex low, Vertex high) {
    const double k = (static_cast<double>(low) + high) / 2;
    const double u = host.mean / host.variance * std::log((size_ - k + 0.5) / (host.mean * k));
    return Tilt(std::min(u, std::log(0.5 / rho)), k);
  };
  const auto typical = static_cast<Vertex>(size_ / (1 + host.mean));
  most_hosts_ = size_ - ((size_ - typical + stride_ - 1) / stride_ * stride_);
  least_hosts_ = most_hosts_ + 1;
  do {
    tilts_.push_back(tilt_of_range(std::max(most_hosts_ + 1, 1), most_hosts_ + stride_));
    most_hosts_ += stride_;
  } while (most_hosts_ < size_ &&
           !(tilts_.back().u < 0 && tail_is_negligible(tilts_.back(), most_hosts_)));
  std::reverse(tilts_.begin(), tilts_.end());
  while (least_hosts_ > 1 &&
         !(tilts_.back().u > 0 && tail_is_negligible(tilts_.back(), least_hosts_))) {
    tilts_.push_back(tilt_of_range(std::max(least_hosts_ - stride_, 1), least_hosts_ - 1));
    least_hosts_ -= stride_;
  }
  least_hosts_ = std::max(least_hosts_, 1);
}

// Under any one tilt, the target weight of k is at most exp(k excess - (n - k) u). That is
// geometric in k, falling upward if u < 0 and downward if u > 0. All weights sum to t_n rho^n,
// which is above 0.3 n^-1.5.
bool BundleLaw::tail_is_negligible(const Tilt& tilt, Vertex hosts) const {
  const double log_bound = (hosts * tilt.excess) - ((size_ - hosts) * tilt.u);
  const double beyond = std::exp(log_bound) / std::expm1(std::abs(tilt.u + tilt.excess));
  return beyond < 0x1p-64 * 0.3 * std::pow(size_, -1.5);
}

void BundleLaw::tabulate_proposal() {
  std::vector<double> weights(static_cast<std::size_t>(most_hosts_ - least_hosts_) + 1);
  log_peak_.resize(weights.size());
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Vertex k = least_hosts_ + static_cast<Vertex>(index);
    const Tilt& tilt = tilt_for(k);
    log_peak_[index] = log_poisson_peak(k * tilt.rate[least_bundle]);
    const double log_untilt = (k * tilt.excess) - ((size_ - k) * tilt.u);
    weights[index] = std::exp(log_borel(k) + log_untilt + log_peak_[index]);
  }
  proposal_ = Choice(weights);
}

Vertex BundleLaw::draw(Rng& rng, std::vector<BundleGroup>& groups) const {
  while (true) {
    const Vertex hosts = least_hosts_ + proposal_(rng);
    if (try_bundles(rng, hosts, groups)) return hosts;
  }
}

bool BundleLaw::try_bundles(Rng& rng, Vertex hosts, std::vector<BundleGroup>& groups) const {
  const Tilt& tilt = tilt_for(hosts);
  std::int64_t size_left = size_ - hosts;
  groups.clear();
  const auto add = [&](Vertex size, std::int64_t count) {
    size_left -= size * count;
    if (count > 0) groups.push_back({size, static_cast<Vertex>(count)});
  };
  for (Vertex size = least_bundle + 1; size < tilt.first_rare; ++size) {
    add(size, poisson(rng, hosts * tilt.rate[size]));
  }
  for (auto rare = poisson(rng, hosts * tilt.rare_rate); rare > 0;) {
    double rest = rng.uniform() * tilt.rare_rate;
    Vertex size = tilt.first_rare;
    for (; size <= max_bundle && rest >= tilt.rate[size]; ++size) rest -= tilt.rate[size];
    if (size > max_bundle) continue;  // A gap left by rounding.
    add(size, 1);
    --rare;
  }
  if (size_left < 0 || static_cast<Vertex>(size_left) % least_bundle != 0) return false;

  const Vertex count = static_cast<Vertex>(size_left) / least_bundle;
  add(least_bundle, count);
  const double log_chance = log_poisson(count, hosts * tilt.rate[least_bundle]);
  return rng.uniform() < std::exp(log_chance - log_peak_[hosts - least_hosts_]);
}

}  // namespace polyatree::detail
