#include "sampling/degrees/remainders.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "base/loops.hpp"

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
    if (units > 0) demands_.push_back({divisor, units});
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
  const auto falls_short = [&](const Demand& demand) {
    const std::vector<double> logs = favour(count);
    double total = 0;
    for (std::size_t s = 0; s < count; ++s) {
      const double share = demand.share(s);
      if (share > 0) total += share * std::exp(log_chances[s] + logs[s]);
    }
    count_work(static_cast<std::int64_t>(count));
    return types * total < demand.units;
  };
  demands_.erase(std::remove_if(demands_.begin(), demands_.end(), std::not_fn(falls_short)),
                 demands_.end());
  constexpr std::size_t most = 4;  // Each takes ten times the work.
  if (demands_.size() > most) demands_.erase(demands_.begin(), demands_.end() - most);
  balance_from(0, falls_short);
}

// By bisection, with the rarer demands balanced anew for each value.
void Remainders::balance_from(std::size_t index,
                              const std::function<bool(const Demand&)>& falls_short) {
  if (index == demands_.size()) return;
  Demand& demand = demands_[index];
  double low = 0;
  for (int round = 0; std::ldexp(demand.units, -round) > 0.1; ++round) {
    const double step = std::ldexp(1, -round);
    demand.u = low + step;
    balance_from(index + 1, falls_short);
    if (falls_short(demand)) low += step;
  }
  demand.u = low;
  balance_from(index + 1, falls_short);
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
