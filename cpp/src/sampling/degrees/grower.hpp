#pragma once

#include <polyatree/random.hpp>
#include <vector>

#include "base/lasting.hpp"
#include "random/choice.hpp"
#include "sampling/degrees/forest_counts.hpp"
#include "sampling/degrees/growth.hpp"
#include "sampling/exact/thresholds.hpp"
#include "sampling/exact/tree_lists.hpp"

namespace polyatree::detail {

/// The recursive method for a grammar: it picks a term of one of the sums of ForestCounts, and
/// draws what the term counts. That gives small trees whole, and the bundles of large ones. Threads
/// may share it.
class Grower {
 public:
  /// So many copies of one tree. A term that is a step has it as its units.
  struct Term {
    Vertex copies;
    Vertex units;
  };

  explicit Grower(ForestCounts counts, Thresholds thresholds = {});

  const ForestCounts& counts() const { return counts_; }
  const Grammar& grammar() const { return counts_.grammar(); }

  /// Adds a uniform tree of so many units below `host`.
  void add_tree(Vertex units, Vertex host, Rng& rng, Growth& growth) const;

  /// Gives a vertex of `units` in all the children that it has besides `fixed` ones, with all below
  /// them. Unless it is the root, one of them at least is a branch.
  void add_children(Vertex units, Vertex fixed, Vertex vertex, bool is_root, Rng& rng,
                    Growth& growth) const;

  /// Adds the whole of a free tree that is two copies of one half.
  void add_doubled(Rng& rng, Growth& growth) const;

 private:
  struct Menu {
    Choice choice;
    std::vector<Term> terms;
  };

  /// The alias tables of the states that come up, by the index of the state.
  using Menus = std::vector<Lazy<Menu>>;

  template <class Terms>
  static Term scan(double total, Rng& rng, Terms terms);
  template <class Terms>
  static Term pick(const Menus& menus, std::size_t state, Rng& rng, Terms terms);

  Vertex pick_step(const ForestTable& table, Vertex units, Vertex fixed, Rng& rng) const;
  Vertex pick_root_step(Vertex units, Vertex fixed, Rng& rng) const;
  Term pick_mark(Vertex children, Vertex units, Rng& rng) const;
  Term pick_branches(const ForestTable& table, Vertex children, Vertex units, Rng& rng) const;

  /// Leaves out one branch that has no copy, and returns its units, or else 0.
  Vertex add_forest(const ForestTable& table, Vertex children, Vertex units, Vertex host, Rng& rng,
                    Growth& growth) const;
  void add_copies(Term term, Vertex host, Rng& rng, Growth& growth) const;

  ForestCounts counts_;
  Vertex listed_units_;
  TreeLists lists_;
  std::array<Menus, 2> step_menus_;  ///< For all forests, and for bundles.
  std::array<Menus, 2> branch_menus_;
  Menus root_menus_{1};  ///< For the root of a whole small tree.
};

}  // namespace polyatree::detail
