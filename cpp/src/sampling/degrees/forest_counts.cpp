#include "sampling/degrees/forest_counts.hpp"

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
  const double tables = (kind == Kind::all ? 1.3 : 1) + (grammar.root() == Root::free ? 1 : 0);
  return tables * rows * most_units * most_units;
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

/// Fills a column with the sums of weigh(m) z_m from(c - l, units - l m).
template <class Weigh>
void ForestCounts::sum_terms(const ForestTable& from, Vertex least_copies, Vertex units,
                             Vertex most_units, Weigh weigh, double* sums) const {
  const Vertex rows = useful_children(grammar_, units, most_units);
  for (Vertex each = grammar_.least_step(); each * least_copies <= units; ++each) {
    if (trees_[each] == 0) continue;
    const double weight = weigh(each) * trees_[each];
    for (Vertex copies = least_copies; copies <= rows && copies * each <= units; ++copies) {
      const double* rest = from.column(units - (copies * each));
      for (Vertex row = copies; row <= rows; ++row) sums[row] += weight * rest[row - copies];
    }
  }
  std::fill(sums + rows + 1, sums + from.top() + 1, sums[rows]);
  count_work(std::int64_t{units} * (rows + 1));
}

void ForestCounts::count_all(Vertex most_units) {
  all_ = new_table(most_units);
  trees_.assign(most_units + 1, 0);
  trees_[0] = 1;
  std::fill_n(all_.column(0), all_.top() + 1, 1);
  for (Vertex units = 1; units <= most_units; ++units) {
    for (Vertex step = 0; (step = grammar_.steps().after(step)) <= units;) {
      trees_[units] += all_(grammar_.children(step, false), units - step);
    }
    const auto share = [per_unit = 1.0 / units](Vertex each) { return each * per_unit; };
    sum_terms(all_, 1, units, most_units, share, all_.column(units));
    has_overflowed_ = std::max(trees_[units], all_(all_.top(), units)) > 1e290;
    if (has_overflowed_) return;
  }
}

void ForestCounts::count_bundles() {
  bundles_ = new_table(most_units_);
  std::fill_n(bundles_.column(0), bundles_.top() + 1, 1);
  for (Vertex units = 1; units <= most_units_; ++units) {
    const auto share = [per_unit = 1.0 / units](Vertex each) { return each * per_unit; };
    sum_terms(bundles_, 2, units, most_units_, share, bundles_.column(units));
  }
}

void ForestCounts::count_marked() {
  marked_ = new_table(most_units_);
  const auto vertices = [&](Vertex each) { return grammar_.vertices(each); };
  for (Vertex units = 0; units <= most_units_; ++units) {
    double* marked = marked_.column(units);
    const double* plain = forests().column(units);
    sum_terms(forests(), 2, units, most_units_, vertices, marked);
    double on_leaves = 0;
    for (Vertex row = 0; row <= marked_.top(); ++row) {
      if (row >= 2) on_leaves += plain[row - 2];
      marked[row] += plain[row] + on_leaves;
    }
  }
}

}  // namespace polyatree::detail
