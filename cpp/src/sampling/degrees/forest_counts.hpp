#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "tree/grammar.hpp"

namespace polyatree::detail {

/// The weights of what can hang on a vertex, by its number of children and the units below them.
/// The children that are not leaves are its *branches*, and the leaves only fill the other places.
class ForestTable {
 public:
  /// So many zeros stand before each column, for fewer than no children.
  static constexpr Vertex margin = 5;

  ForestTable() = default;
  ForestTable(Vertex most_children, Vertex most_units)
      : top_(most_children), cells_(index(0, most_units + 1)) {}

  /// More children than top() add nothing but leaves, and so have the same weights.
  Vertex top() const { return top_; }
  std::size_t size() const { return cells_.size(); }
  std::size_t index(Vertex children, Vertex units) const {
    return (static_cast<std::size_t>(units) * (margin + top_ + 1)) + margin +
           std::min(children, top_);
  }

  double operator()(Vertex children, Vertex units) const { return cells_[index(children, units)]; }
  double* column(Vertex units) { return &cells_[index(0, units)]; }
  const double* column(Vertex units) const { return &cells_[index(0, units)]; }

 private:
  Vertex top_ = 0;
  std::vector<double> cells_;
};

/// The numbers of small trees and forests of a grammar, in doubles. With z_m trees of m units, the
/// forests of e units on c children have
///
///   e F(c, e) = sum over l >= 1 and m >= 1 of m z_m F(c - l, e - l m),   F(c, 0) = 1,
///
/// where a term stands for l copies of one tree. And z_m is the sum of F(children(d), m - d) over
/// the steps d. Bundles, which are the forests that an automorphism moves, have only l >= 2.
class ForestCounts {
 public:
  /// What `forests` holds.
  enum class Kind : std::uint8_t { all, bundles };

  /// For a vertex whose step and forest have at most `most_units` together.
  ForestCounts(Grammar grammar, Kind kind, Vertex most_units);

  /// About how many multiplications that takes. The marks of a free tree take as many again, and
  /// are left out so that a set has the same limits for both.
  static double work(const Grammar& grammar, Kind kind, Vertex most_units);

  /// If so, the counts are incomplete.
  bool has_overflowed() const { return has_overflowed_; }

  const Grammar& grammar() const { return grammar_; }
  Vertex most_units() const { return most_units_; }

  /// z_m, with z_0 = 1 for the leaf. Beside bundles, it and all() go only half as far.
  const std::vector<double>& trees() const { return trees_; }
  const ForestTable& all() const { return all_; }
  const ForestTable& forests() const { return kind_ == Kind::all ? all_ : bundles_; }

  /// The weight of forests() on the root. That of a free tree may also have a *mark*: l >= 2 copies
  /// of one tree, perhaps a leaf, with its number of vertices as a further weight.
  double on_root(Vertex children, Vertex units) const;

  /// The weight of the whole trees with a root, if forests() are all, up to their size.
  double rooted() const;

  /// The weight of the free trees that are two copies of one half, if the tables reach so far.
  double doubled() const;

 private:
  ForestTable new_table(Vertex most_units) const;

  void sum_terms(const ForestTable& from, Vertex least_copies, Vertex units, Vertex most_units,
                 const std::vector<double>& weights, double divisor, double* sums) const;
  void count_all(Vertex most_units);
  void count_bundles();
  void count_marked();

  Grammar grammar_;
  Kind kind_;
  Vertex most_units_;
  bool has_overflowed_ = false;
  std::vector<double> trees_;
  std::vector<double> sized_trees_;  ///< m z_m.
  ForestTable all_;
  ForestTable bundles_;
  ForestTable marked_;
};

}  // namespace polyatree::detail
