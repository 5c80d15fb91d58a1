#include "sampling/degrees/remainders.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace polyatree::detail {

double Remainders::Demand::share(std::size_t type_units) const {
  return type_units % divisor == 0 ? 0 : std::min(static_cast<double>(type_units), units);
}

// The root of a forest takes any remainder.
Remainders::Remainders(const Grammar& grammar) : size_(grammar.units()) {
  if (grammar.root() == Root::forest) return;
  Vertex divisor = grammar.least_step();
  for (Vertex step = divisor; divisor > 1; step = grammar.steps().after(step)) {
    if (step % divisor == 0) continue;
    const auto units = static_cast<double>(grammar.least_sum_modulo(divisor));
    if (units > 0) demands_.insert(demands_.begin(), {divisor, units});
    divisor = std::gcd(divisor, step);
  }
}

double Remainders::most_units() const {
  double most = 0;
  for (const Demand& demand : demands_) most = std::max(most, demand.units);
  return most;
}

void Remainders::balance(const std::vector<double>& log_chances) {
  const std::size_t count = log_chances.size();
  double mean = 0;
  for (std::size_t s = 0; s < count; ++s) mean += static_cast<double>(s) * std::exp(log_chances[s]);
  const double types = 1 + ((size_ - most_units()) / mean);
  for (std::size_t turn = 0; turn < demands_.size() * demands_.size(); ++turn) {
    Demand& demand = demands_[turn % demands_.size()];
    demand.u = 0;
    const std::vector<double> others = favour(count);
    const auto falls_short = [&](double u) {
      double total = 0;
      for (std::size_t s = 0; s < count; ++s) {
        const double share = demand.share(s);
        if (share > 0) total += share * std::exp(log_chances[s] + others[s] + (u * share));
      }
      return types * total < demand.units;
    };
    if (!falls_short(0)) continue;
    for (double step = 1; step * demand.units > 0.05; step /= 2) {
      if (falls_short(demand.u + step)) demand.u += step;
    }
  }
}

std::vector<double> Remainders::favour(std::size_t count) const {
  std::vector<double> logs(count);
  for (const Demand& demand : demands_) {
    for (std::size_t s = 0; s < count; ++s) logs[s] += demand.u * demand.share(s);
  }
  return logs;
}

double Remainders::least_favour() const {
  double sum = 0;
  for (const Demand& demand : demands_) sum += demand.u * demand.units;
  return sum;
}

}  // namespace polyatree::detail
