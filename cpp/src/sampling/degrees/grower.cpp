// A sum is given as a function that calls visit(weight, term) for each term until that returns
// true. The calls recurse only into subtrees of at most half the size.

#include "sampling/degrees/grower.hpp"

#include <algorithm>
#include <utility>

namespace polyatree::detail {
namespace {

/// Larger states are rare, and their alias tables would fill the memory.
constexpr Vertex most_units_with_menu = 256;

Vertex units_to_list(const ForestCounts& counts, Vertex most_vertices) {
  constexpr double most_trees = 1500;
  const Grammar& grammar = counts.grammar();
  const std::vector<double>& trees = counts.trees();
  const Vertex most = std::min({(std::min(most_vertices, Growth::stretch) - 1) / grammar.period(),
                                grammar.units(), static_cast<Vertex>(trees.size()) - 1});
  Vertex units = 0;
  while (units < most && trees[units + 1] <= most_trees) ++units;
  return units;
}

template <class Terms>
double sum_of(Terms terms) {
  double sum = 0;
  terms([&](double weight, Grower::Term /*term*/) {
    sum += weight;
    return false;
  });
  return sum;
}

}  // namespace

Grower::Grower(ForestCounts counts, Thresholds thresholds)
    : counts_(std::move(counts)),
      listed_units_(units_to_list(counts_, thresholds.listed_size)),
      lists_([&](Vertex size) { return grammar().of_branch(size); },
             grammar().vertices(listed_units_), grammar().period()) {
  for (const ForestTable* table : {&counts_.all(), &counts_.forests()}) {
    const std::size_t states = std::min(table->size(), table->index(0, most_units_with_menu + 1));
    step_menus_[table != &counts_.all()] = Menus(states);
    branch_menus_[table != &counts_.all()] = Menus(states);
  }
}

// A draw that falls in the gap left by rounding is repeated.
template <class Terms>
Grower::Term Grower::scan(double total, Rng& rng, Terms terms) {
  Term found{};
  for (double rest = 0; rest >= 0;) {
    rest = rng.uniform() * total;
    terms([&](double weight, Term term) {
      found = term;
      return (rest -= weight) < 0;
    });
  }
  return found;
}

template <class Terms>
Grower::Term Grower::pick(const Menus& menus, std::size_t state, Rng& rng, Terms terms) {
  if (state >= menus.size()) return scan(sum_of(terms), rng, terms);
  const Menu& menu = menus[state].get([&] {
    Menu made;
    std::vector<double> weights;
    terms([&](double weight, Term term) {
      if (weight == 0) return false;
      weights.push_back(weight);
      made.terms.push_back(term);
      return false;
    });
    made.choice = Choice(weights);
    return made;
  });
  return menu.terms[menu.choice(rng)];
}

Vertex Grower::pick_step(const ForestTable& table, Vertex units, Vertex fixed, Rng& rng) const {
  const bool of_bundles = &table != &counts_.all();
  const auto steps = [&](auto visit) {
    const Vertex most = of_bundles ? units - 1 : units;
    for (Vertex step = 0; (step = grammar().steps().after(step)) <= most;) {
      const Vertex children = grammar().children(step, false) - fixed;
      if (children >= 0 && visit(table(children, units - step), {0, step})) return;
    }
  };
  const std::size_t state = fixed <= table.top() ? table.index(fixed, units) : table.size();
  return pick(step_menus_[of_bundles], state, rng, steps).units;
}

Vertex Grower::pick_root_step(Vertex units, Vertex fixed, Rng& rng) const {
  const auto steps = [&](auto visit) {
    for (Vertex step = -1; (step = grammar().step_after(step, true)) <= units;) {
      const Vertex children = grammar().children(step, true) - fixed;
      if (children >= 0 && visit(counts_.on_root(children, units - step), {0, step})) return;
    }
  };
  return pick(root_menus_, fixed == 0 && units == grammar().units() ? 0 : 1, rng, steps).units;
}

// Marks on so few leaves that all branches still fit beside them give the same trees as no mark.
Grower::Term Grower::pick_mark(Vertex children, Vertex units, Rng& rng) const {
  const ForestTable& table = counts_.forests();
  const Vertex idle = std::max(children - table.top(), 1);
  return scan(counts_.on_root(children, units), rng, [&](auto visit) {
    if (visit(idle * table(children, units), {0, 0})) return;
    for (Vertex copies = idle + 1; copies <= children; ++copies) {
      if (visit(table(children - copies, units), {copies, 0})) return;
    }
    for (Vertex each = grammar().least_step(); 2 * each <= units; ++each) {
      const double weight = grammar().vertices(each) * counts_.trees()[each];
      for (Vertex copies = 2; copies <= children && copies * each <= units; ++copies) {
        const Vertex left = units - (copies * each);
        if (visit(weight * table(children - copies, left), {copies, each})) return;
      }
    }
  });
}

// One large branch is likeliest, so a scan starts there.
Grower::Term Grower::pick_branches(const ForestTable& table, Vertex children, Vertex units,
                                   Rng& rng) const {
  const bool of_bundles = &table != &counts_.all();
  const auto branches = [&](auto visit) {
    const Vertex most = std::min(children, units / grammar().least_step());
    for (Vertex copies = of_bundles ? 2 : 1; copies <= most; ++copies) {
      for (Vertex each = units / copies; each >= grammar().least_step(); --each) {
        const double rest = table(children - copies, units - (copies * each));
        if (visit(each * counts_.trees()[each] * rest, {copies, each})) return;
      }
    }
  };
  if (units > most_units_with_menu) return scan(units * table(children, units), rng, branches);
  return pick(branch_menus_[of_bundles], table.index(children, units), rng, branches);
}

void Grower::add_tree(Vertex units, Vertex host, Rng& rng, Growth& growth) const {
  while (units > listed_units_) {
    host = growth.add_vertex(host);
    const Vertex step = pick_step(counts_.all(), units, 0, rng);
    const Vertex children = grammar().children(step, false);
    units = add_forest(counts_.all(), children, units - step, host, rng, growth);
    if (units == 0) return;
  }
  const Vertex size = grammar().vertices(units);
  growth.add_tree(lists_.draw(size, rng), size, host);
}

Vertex Grower::add_forest(const ForestTable& table, Vertex children, Vertex units, Vertex host,
                          Rng& rng, Growth& growth) const {
  Vertex largest = 0;
  while (units > 0) {
    Term term = children == 1 ? Term{1, units} : pick_branches(table, children, units, rng);
    children -= term.copies;
    units -= term.copies * term.units;
    if (term.copies == 1 && term.units > largest) std::swap(term.units, largest);
    if (term.units > 0) add_copies(term, host, rng, growth);
  }
  growth.add_leaves(children, host);
  return largest;
}

void Grower::add_copies(Term term, Vertex host, Rng& rng, Growth& growth) const {
  add_tree(term.units, host, rng, growth);
  while (--term.copies > 0) growth.add_copy(grammar().vertices(term.units), host);
}

void Grower::add_children(Vertex units, Vertex fixed, Vertex vertex, bool is_root, Rng& rng,
                          Growth& growth) const {
  const ForestTable& table = counts_.forests();
  const Vertex step =
      is_root ? pick_root_step(units, fixed, rng) : pick_step(table, units, fixed, rng);
  Vertex children = grammar().children(step, is_root) - fixed;
  units -= step;
  if (is_root && grammar().root() == Root::free) {
    const Term mark = pick_mark(children, units, rng);
    if (mark.copies > 0) add_copies(mark, vertex, rng, growth);
    children -= mark.copies;
    units -= mark.copies * mark.units;
  }
  const Vertex largest = add_forest(table, children, units, vertex, rng, growth);
  if (largest > 0) add_tree(largest, vertex, rng, growth);
}

void Grower::add_doubled(Rng& rng, Growth& growth) const {
  add_tree(grammar().half_units(), no_vertex, rng, growth);
  growth.add_copy(grammar().size() / 2, 0);
}

}  // namespace polyatree::detail
