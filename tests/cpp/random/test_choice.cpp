#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "check.hpp"
#include "random/choice.hpp"

using namespace polyatree;
using detail::Choice;

namespace {

/// Counts all 2^63 tickets. An index has the start of its column, so a bisection finds how much.
std::vector<std::uint64_t> tickets_of(const Choice& choice, std::size_t size) {
  std::size_t columns = 1;
  while (columns < size) columns *= 2;
  const std::uint64_t full = (std::uint64_t{1} << 63U) / columns;
  std::vector<std::uint64_t> tickets(columns);
  for (std::size_t column = 0; column < columns; ++column) {
    const auto at = [&](std::uint64_t ticket) { return choice.at((column * full) + ticket); };
    std::uint64_t own = 0;
    for (std::uint64_t jump = full; jump > 0; jump /= 2) {
      if (own + jump <= full && at(own + jump - 1) == static_cast<Vertex>(column)) own += jump;
    }
    tickets[column] += own;
    tickets[at(full - 1)] += full - own;
  }
  return tickets;
}

void check_weights(std::vector<double> weights) {
  const std::vector<std::uint64_t> tickets = tickets_of(Choice(weights), weights.size());
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  weights.resize(tickets.size());
  double distance = 0;
  for (std::size_t index = 0; index < weights.size(); ++index) {
    distance += std::abs((static_cast<double>(tickets[index]) / 0x1p63) - (weights[index] / sum));
    if (weights[index] == 0) CHECK(tickets[index] == 0);
  }
  CHECK(distance < 1e-16 * static_cast<double>(weights.size() + 4));
}

}  // namespace

TEST_CASE("each index has its share of the tickets") {
  Rng rng(1);
  for (std::size_t size = 1; size <= 260; ++size) {
    INFO(size, " weights");
    std::vector<double> weights(size, 3);
    check_weights(weights);
    for (double& weight : weights) weight = rng.below(4);
    weights[rng.below(size)] = 1;
    check_weights(weights);
    for (double& weight : weights) weight = std::ldexp(1 + rng.below(1000), -rng.below(90));
    check_weights(weights);
  }
}
