#include "random/choice.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace polyatree::detail {

Choice::Choice(View<double> weights) {
  std::size_t count = 1;
  for (; count < weights.size(); count *= 2) --shift_;
  const std::uint64_t full = std::uint64_t{1} << shift_;

  std::vector<std::uint64_t> tickets(count);
  const double scale = 0x1p63 / std::accumulate(weights.begin(), weights.end(), 0.0);
  std::transform(weights.begin(), weights.end(), tickets.begin(),
                 [=](double weight) { return static_cast<std::uint64_t>(weight * scale); });
  const std::uint64_t given = std::accumulate(tickets.begin(), tickets.end(), std::uint64_t{0});
  *std::max_element(tickets.begin(), tickets.end()) += (count * full) - given;

  // An index with too few tickets for a column is topped up by the first that has enough. If that
  // leaves the donor short, and the walk has passed it, its turn comes next.
  columns_.resize(count);
  for (std::size_t index = 0; index < count; ++index) columns_[index] = index * full;
  std::size_t donor = 0;
  for (std::size_t index = 0; index < count; ++index) {
    for (std::size_t poor = index; poor <= index && tickets[poor] < full; poor = donor) {
      while (tickets[donor] < full) ++donor;
      columns_[poor] = (donor * full) + tickets[poor];
      tickets[donor] -= full - tickets[poor];
    }
  }
}

}  // namespace polyatree::detail
