#include "sampling/degrees/forest_counts.hpp"

#include <array>
#include <cstdint>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

/// The most children that make a difference to a forest of so many units: no more fit beside it,
/// or can be branches.
Vertex useful_children(const Grammar& grammar, Vertex units, Vertex most_units) {
  return std::min({grammar.most_children(), units / grammar.least_step(),
                   grammar.children(std::min(most_units - units, grammar.units()), true)});
}

}  // namespace

ForestCounts::ForestCounts(Grammar grammar, Kind kind, Vertex most_units)
    : grammar_(std::move(grammar)), kind_(kind), most_units_(most_units) {
  count_all(kind == Kind::all ? most_units : most_units / 2);
  if (has_overflowed_) return;
  if (kind == Kind::bundles) count_bundles();
  if (grammar_.root() == Root::free) count_marked();
}

double ForestCounts::work(const Grammar& grammar, Kind kind, Vertex most_units) {
  const double rows = useful_children(grammar, most_units / 2, most_units) + 4;
  return (kind == Kind::all ? 1.3 : 1) * rows * most_units * most_units;
}

double ForestCounts::on_root(Vertex children, Vertex units) const {
  if (grammar_.root() != Root::free) return forests()(children, units);
  const Vertex more_leaves = std::max(children - marked_.top(), 0);
  return marked_(children, units) + (more_leaves * forests()(children, units));
}

double ForestCounts::rooted() const {
  double sum = 0;
  for (Vertex step = -1; (step = grammar_.step_after(step, true)) <= most_units_;) {
    sum += on_root(grammar_.children(step, true), most_units_ - step);
  }
  return sum;
}

double ForestCounts::doubled() const {
  const Vertex half = grammar_.root() == Root::free ? grammar_.half_units() : -1;
  return half < 0 || 2 * half > most_units_ ? 0 : grammar_.vertices(half) * trees_[half];
}

// It has one row to spare, so that on_root can go on from there.
ForestTable ForestCounts::new_table(Vertex most_units) const {
  Vertex top = 0;
  for (Vertex units = 0; units <= most_units; ++units) {
    top = std::max(top, useful_children(grammar_, units, most_units));
  }
  return {top + 1, most_units};
}

/// Fills a column with the sums of weights[m] from(c - l, units - l m), over the divisor. A few
/// rows at a time stay in registers.
void ForestCounts::sum_terms(const ForestTable& from, Vertex least_copies, Vertex units,
                             Vertex most_units, const std::vector<double>& weights, double divisor,
                             double* sums) const {
  constexpr Vertex width = ForestTable::margin + 1;
  const Vertex rows = useful_children(grammar_, units, most_units);
  const Vertex least = grammar_.least_step();
  for (Vertex last = rows; last >= least_copies; last -= width) {
    const Vertex first = last + 1 - width;
    std::array<double, width> some{};
    for (Vertex copies = least_copies; copies <= last; ++copies) {
      for (Vertex each = least, left = units - (copies * least); left >= 0;
           ++each, left -= copies) {
        const double* rest = from.column(left) + (first - copies);
        for (Vertex row = 0; row < width; ++row) some[row] += weights[each] * rest[row];
      }
    }
    for (Vertex row = std::max(first, 0); row <= last; ++row) {
      sums[row] = some[row - first] / divisor;
    }
  }
  std::fill(sums + rows + 1, sums + from.top() + 1, sums[rows]);
  count_work(std::int64_t{units} * (rows + 1));
}

void ForestCounts::count_all(Vertex most_units) {
  all_ = new_table(most_units);
  trees_.assign(most_units + 1, 0);
  trees_[0] = 1;
  sized_trees_ = {0};
  std::fill_n(all_.column(0), all_.top() + 1, 1);
  for (Vertex units = 1; units <= most_units; ++units) {
    for (Vertex step = 0; (step = grammar_.steps().after(step)) <= units;) {
      trees_[units] += all_(grammar_.children(step, false), units - step);
    }
    sized_trees_.push_back(units * trees_[units]);
    sum_terms(all_, 1, units, most_units, sized_trees_, units, all_.column(units));
    has_overflowed_ = std::max(trees_[units], all_(all_.top(), units)) > 1e290;
    if (has_overflowed_) return;
  }
}

void ForestCounts::count_bundles() {
  bundles_ = new_table(most_units_);
  std::fill_n(bundles_.column(0), bundles_.top() + 1, 1);
  for (Vertex units = 1; units <= most_units_; ++units) {
    sum_terms(bundles_, 2, units, most_units_, sized_trees_, units, bundles_.column(units));
  }
}

void ForestCounts::count_marked() {
  marked_ = new_table(most_units_);
  std::vector<double> marks = trees_;
  for (std::size_t m = 0; m < marks.size(); ++m) marks[m] += grammar_.period() * sized_trees_[m];
  for (Vertex units = 0; units <= most_units_; ++units) {
    double* marked = marked_.column(units);
    const double* plain = forests().column(units);
    sum_terms(forests(), 2, units, most_units_, marks, 1, marked);
    double on_leaves = 0;
    for (Vertex row = 0; row <= marked_.top(); ++row) {
      if (row >= 2) on_leaves += plain[row - 2];
      marked[row] += plain[row] + on_leaves;
    }
  }
}

}  // namespace polyatree::detail
