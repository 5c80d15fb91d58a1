#include "sampling/degrees/type_weights.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

constexpr double log_neglected = -69.4;  // 2^-100.

/// The sum of by_fixed[j] factor(j) tau^(j-1).
template <class Factor>
double evaluate(const std::vector<double>& by_fixed, double tau, Factor factor) {
  double sum = 0;
  for (auto j = static_cast<Vertex>(by_fixed.size()); j-- > 0;) {
    sum = (sum * tau) + (by_fixed[j] * factor(j));
  }
  return sum / tau;
}

/// The tau at which j has mean 1, by bisection. It need not be exact.
double critical_tau(const std::vector<double>& by_fixed) {
  double low = 0x1p-20;
  double high = 0x1p20;
  for (int round = 0; round < 36; ++round) {
    const double middle = std::sqrt(low * high);
    (evaluate(by_fixed, middle, [](Vertex j) { return j - 1; }) < 0 ? low : high) = middle;
  }
  return low;
}

}  // namespace

TypeWeights::TypeWeights(const ForestCounts& counts, Vertex most_fixed)
    : counts_(&counts),
      most_fixed_(std::min(most_fixed, counts.grammar().most_children())),
      weights_(weigh(false)),
      favour_(counts.most_units() + 1) {
  solve();
}

void TypeWeights::favour(std::vector<double> favour) {
  favour_ = std::move(favour);
  solve();
}

// Of a vertex's other children, the branches are bundles. The root's type does not say whether
// there are any.
std::vector<TypeWeights::Entry> TypeWeights::weigh(bool of_root) const {
  const Grammar& grammar = counts_->grammar();
  std::vector<Entry> entries;
  std::vector<Vertex> steps;
  for (Vertex units = 0; units <= counts_->most_units(); ++units) {
    if (units <= grammar.units() && grammar.step_after(units - 1, of_root) == units) {
      steps.push_back(units);
    }
    double order = 1;  // 1 / j!
    for (Vertex fixed = 0; fixed <= most_fixed_; order /= ++fixed) {
      double sum = 0;
      for (const Vertex step : steps) {
        const Vertex others = grammar.children(step, of_root) - fixed;
        if (others < 0) continue;
        if (of_root) {
          sum += counts_->on_root(others, units - step);
        } else if (step < units) {
          sum += counts_->forests()(others, units - step);
        } else {
          entries.push_back({Type(fixed, units, false), order});
        }
      }
      if (sum > 0) entries.push_back({Type(fixed, units, !of_root), sum * order});
    }
    count_work(static_cast<std::int64_t>(steps.size()) * most_fixed_);
  }
  return entries;
}

std::vector<double> TypeWeights::unit_factors() const {
  std::vector<double> factors(favour_.size());
  for (std::size_t units = 0; units < factors.size(); ++units) {
    factors[units] = std::exp((static_cast<double>(units) * log_rho_) + favour_[units]);
  }
  return factors;
}

// The logarithm of the sum, at its least over tau, is convex in log rho and rises with the slope
// E s. So Newton's method converges from any start.
void TypeWeights::solve() {
  const auto one = [](Vertex /*j*/) { return 1; };
  for (double step = 1; std::abs(step) > 1e-10 * std::abs(log_rho_);) {
    const std::vector<double> factors = unit_factors();
    std::vector<double> sums(most_fixed_ + 1);
    std::vector<double> slopes(most_fixed_ + 1);
    for (const auto [type, weight] : weights_) {
      sums[type.fixed()] += weight * factors[type.units()];
      slopes[type.fixed()] += weight * factors[type.units()] * type.units();
    }
    tau_ = critical_tau(sums);
    const double sum = evaluate(sums, tau_, one);
    step = std::log(sum) * sum / evaluate(slopes, tau_, one);
    log_rho_ -= step;
    count_work(static_cast<std::int64_t>(weights_.size()));
  }
}

std::vector<TypeWeights::Entry> TypeWeights::scaled(std::vector<Entry> entries,
                                                    double factor) const {
  const std::vector<double> factors = unit_factors();
  std::vector<double> powers{factor};
  for (Vertex fixed = 0; fixed < most_fixed_; ++fixed) powers.push_back(powers.back() * tau_);
  for (auto& [type, weight] : entries) {
    weight = weight * factors[type.units()] * powers[type.fixed()];
  }
  return entries;
}

std::vector<TypeWeights::Entry> TypeWeights::types() const { return scaled(weights_, 1 / tau_); }
std::vector<TypeWeights::Entry> TypeWeights::root_types() const { return scaled(weigh(true), 1); }

std::vector<double> TypeWeights::by_units() const {
  std::vector<double> chances(favour_.size());
  for (const auto [type, chance] : types()) chances[type.units()] += chance;
  return chances;
}

std::vector<double> TypeWeights::log_by_units() const {
  std::vector<double> logs(favour_.size());
  for (const auto [type, weight] : weights_) {
    logs[type.units()] += weight * std::pow(tau_, type.fixed() - 1);
  }
  for (std::size_t s = 0; s < logs.size(); ++s) {
    logs[s] = std::log(logs[s]) + (static_cast<double>(s) * log_rho_);
  }
  return logs;
}

// The types beyond s units have a chance of at most rho^(s/2) times the sum of all weights at
// sqrt(rho). There the steps give at most 1 / (1 - sqrt(rho)), the fixed branches e^tau, and the
// bundles exp of the sum of z(rho^(l/2)) / l, where z(rho^(l/2)) <= tau q^(l-2).
double TypeWeights::needed_units() const {
  const double q = std::exp(log_rho_ * counts_->grammar().least_step() / 2);
  const double bundles = tau_ * (-std::log1p(-q) - q) / (q * q);
  const double log_sum = bundles + tau_ - std::log(-std::expm1(log_rho_ / 2));
  return 2 * (log_neglected - log_sum) / log_rho_;
}

// The chance of j is at most tau^j / j!.
Vertex TypeWeights::needed_fixed() const {
  Vertex fixed = 0;
  for (double log_chance = 0; log_chance > log_neglected - 1 && fixed <= Type::most_fixed;) {
    log_chance += std::log(tau_ / ++fixed);
  }
  return fixed;
}

}  // namespace polyatree::detail
