#include "random/distributions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/lasting.hpp"

namespace polyatree::detail {
namespace {

/// Below this mean, inversion is faster than rejection.
constexpr double inversion_limit = 100;

/// Walks up from P(0) = `first` by ratio(j) = P(j) / P(j-1). The rounded terms may sum to slightly
/// less than 1; a draw that falls in the gap is repeated.
template <class Ratio>
std::int64_t invert(Rng& rng, double first, Ratio ratio) {
  while (true) {
    double rest = rng.uniform();
    double chance = first;
    for (std::int64_t count = 0; chance > 0; ++count) {
      if (rest < chance) return count;
      rest -= chance;
      chance *= ratio(static_cast<double>(count + 1));
    }
  }
}

/// Rejection for any log-concave law on 0..last (Devroye, 1987). Let p = P(mode) and
/// P(mode + j) = p exp(-a). The terms between lie above the geometric interpolation, so
/// 1 >= p |j| (1 - exp(-a)) / a, whence a >= p |j| - 1. The hat is therefore
/// min(1, exp(1 - p (y - 1/2))) for a real distance y that rounds to |j|. It takes 4 + p trials.
template <class LogChance>
std::int64_t reject_log_concave(Rng& rng, std::int64_t mode, std::int64_t last,
                                LogChance log_chance) {
  const double log_peak = log_chance(mode);
  const double peak = std::exp(log_peak);
  const double flat = 1 + (peak / 2);
  while (true) {
    const double position = rng.uniform() * (flat + 1);
    const double drop = position < flat ? 0 : -std::log(1 - rng.uniform());
    const std::int64_t distance = std::llround((std::min(position, flat) + drop) / peak);
    const std::int64_t count = (rng() >> 63U) == 0 ? mode + distance : mode - distance;
    if (count < 0 || count > last) continue;
    if (rng.uniform() < std::exp(log_chance(count) - log_peak + drop)) return count;
  }
}

/// log P(Poisson(j) = j) = j log j - j - log j!, by Stirling's series from j = 16, where the first
/// omitted term is 1e-16.
double log_poisson_at_mean(std::int64_t count) {
  constexpr std::int64_t series_from = 16;
  const auto j = static_cast<double>(count);
  if (count < series_from) {
    const auto& small = lasting([] {
      std::array<double, series_from> table{};
      for (std::int64_t index = 0; index < series_from; ++index) {
        std::int64_t power = 1;
        std::int64_t factorial = 1;
        for (std::int64_t factor = 1; factor <= index; ++factor) {
          power *= index;
          factorial *= factor;
        }
        table[index] = std::log(static_cast<double>(power) / static_cast<double>(factorial)) -
                       static_cast<double>(index);
      }
      return table;
    });
    return small[count];
  }
  constexpr double two_pi = 6.283185307179586;
  const double r = 1 / (j * j);
  const double series =
      (1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))));
  return (-std::log(two_pi * j) / 2) - (series / j);
}

}  // namespace

// The saddle-point form of Loader (2000): no term is larger than |count - mean| or the result.
double log_poisson(std::int64_t count, double mean) {
  if (count == 0) return -mean;
  const auto j = static_cast<double>(count);
  const double excess = j - mean;
  return log_poisson_at_mean(count) + (excess - (j * std::log1p(excess / mean)));
}

std::int64_t poisson(Rng& rng, double mean) {
  if (mean < inversion_limit) {
    return invert(rng, std::exp(-mean), [=](double j) { return mean / j; });
  }
  return reject_log_concave(rng, static_cast<std::int64_t>(mean), INT64_MAX,
                            [=](std::int64_t count) { return log_poisson(count, mean); });
}

std::int64_t binomial(Rng& rng, std::int64_t balls, std::int64_t chosen, std::int64_t boxes) {
  const bool flip = 2 * chosen > boxes;
  if (flip) chosen = boxes - chosen;
  const auto trials = static_cast<double>(balls);
  const double share = static_cast<double>(chosen) / static_cast<double>(boxes);
  const double mean = trials * share;
  std::int64_t count = 0;
  if (mean >= inversion_limit) {
    // Two Poisson counts, given their sum.
    const double log_sum = log_poisson_at_mean(balls);
    count = reject_log_concave(rng, (balls + 1) * chosen / boxes, balls, [=](std::int64_t j) {
      return log_poisson(j, mean) + log_poisson(balls - j, trials - mean) - log_sum;
    });
  } else if (mean > 0) {
    const double odds = share / (1 - share);
    count = invert(rng, std::exp(trials * std::log1p(-share)),
                   [=](double j) { return odds * (trials + 1 - j) / j; });
  }
  return flip ? balls - count : count;
}

PoissonTable::PoissonTable(double mean) : least_(static_cast<Vertex>(mean)) {
  constexpr double neglected = 0x1p-80;
  std::vector<double> weights{1};
  for (; least_ > 0 && weights.back() > neglected; --least_) {
    weights.push_back(weights.back() * least_ / mean);
  }
  std::reverse(weights.begin(), weights.end());
  for (double count = std::floor(mean) + 1; weights.back() > neglected; ++count) {
    weights.push_back(weights.back() * mean / count);
  }
  choice_ = Choice(weights);
}

}  // namespace polyatree::detail
