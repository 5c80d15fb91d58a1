#include "enumeration/forest_ranks.hpp"

#include <algorithm>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

constexpr std::size_t most_counts = 1 << 21;

bool is_too_many(Rank a, Rank b, Rank more = 0) {
  return (static_cast<double>(a) * static_cast<double>(b)) + static_cast<double>(more) >=
         static_cast<double>(ForestRanks::too_many);
}

}  // namespace

Rank multisets(Rank values, Vertex size) {
  if (size == 0 || values <= 1) return size == 0 ? 1 : values;
  Rank count = values;
  for (Vertex k = 2; k <= size; ++k) {
    const Rank factor = values + k - 1;
    if (is_too_many(count / k, factor)) return ForestRanks::too_many;
    count = (count / k * factor) + (count % k * factor / k);
  }
  return count;
}

ForestRanks::ForestRanks(const Grammar& grammar, Vertex size, Vertex max_tree_size) : size_(size) {
  const bool is_forest = grammar.root() == Root::forest;
  const Vertex period = grammar.period();
  if (const auto& runs = grammar.steps().runs(); !runs.empty()) {
    const auto [first, last] = runs.back();
    allows_more_ = period == 1 && last >= grammar.units() - (is_forest ? 1 : 0);
    exact_rows_ = allows_more_ ? first - (first == 1 ? 1 : 0) : (last * period) + 1;
  }
  counts_.resize(index(1, 0, 0));
  for (Vertex children = 0; children < exact_rows_; children += period) {
    counts_[index(0, children, 0)] = children == 0 || grammar.steps().contains(children / period);
  }
  counts_[index(0, any_row(), 0)] = allows_more_ || is_forest;

  add_kind({1, before(0, 0, row_of(0))});
  for (Vertex height = 1; kinds() < static_cast<Vertex>(kinds_.size()); ++height) {
    starts_.push_back(static_cast<Vertex>(kinds_.size()));
    // A free tree has another branch or half that is as high.
    const Vertex most = grammar.root() == Root::free ? size - height : max_tree_size;
    for (Vertex tree_size = height + 1; tree_size <= most && is_complete_; ++tree_size) {
      const Forests below = reaching(height - 1, start(height), tree_size - 1, row_of(0));
      if (below.count > 0) add_kind({tree_size, below});
    }
  }
}

void ForestRanks::add_kind(const Kind& kind) {
  const auto old = static_cast<Vertex>(kinds_.size());
  kinds_.push_back(kind);
  counts_.resize(index(old + 2, 0, 0));
  is_complete_ = counts_.size() <= most_counts;
  for (Vertex copies = 0; copies * kind.size <= size_; ++copies) {
    const Rank choices = multisets(kind.count(), copies);
    for (Vertex row = 0; row <= any_row(); ++row) {
      const Vertex rest_row = row_after(row, copies);
      if (rest_row == no_row) continue;
      const Rank* rest = &counts_[index(old, rest_row, 0)];
      Rank* sum = &counts_[index(old + 1, row, copies * kind.size)];
      for (Vertex left = size_ - (copies * kind.size); left >= 0; --left) {
        is_complete_ = is_complete_ && !is_too_many(choices, rest[left], sum[left]);
        if (!is_complete_) return;
        sum[left] += choices * rest[left];
      }
      count_work(size_);
    }
  }
}

Vertex ForestRanks::row_of(Vertex children) const {
  if (children < exact_rows_) return children;
  return allows_more_ ? any_row() : no_row;
}

ForestRanks::Forests ForestRanks::before(Vertex end, Vertex size, Vertex row) const {
  if (size < 0 || row == no_row) return {};
  return {size, row, 0, counts_[index(end, row, size)]};
}

ForestRanks::Forests ForestRanks::reaching(Vertex height, Vertex end, Vertex size,
                                           Vertex row) const {
  const Rank lower = before(start(height), size, row).count;
  return {size, row, height, before(end, size, row).count - lower};
}

ForestRanks::Product ForestRanks::product(Vertex kind, Vertex copies, Forests rest) const {
  return {kind, copies, rest.count == 0 ? 0 : multisets(kinds_[kind].count(), copies), rest};
}

ForestRanks::Product ForestRanks::split(const Forests& forests, Rank& rank) const {
  const auto count_before = [&](Vertex end) {
    return counts_[index(end, forests.row, forests.size)];
  };
  rank += count_before(start(forests.height));
  Vertex greatest = 0;
  for (Vertex range = kinds(); range > 1; range -= range / 2) {
    greatest += choose(count_before(greatest + (range / 2)) <= rank, range / 2, 0);
  }
  rank -= count_before(greatest);
  for (Vertex copies = 1;; ++copies) {
    const Vertex left = forests.size - (copies * kinds_[greatest].size);
    const Product found =
        product(greatest, copies, before(greatest, left, row_after(forests.row, copies)));
    if (rank < found.count()) return found;
    rank -= found.count();
  }
}

}  // namespace polyatree::detail
