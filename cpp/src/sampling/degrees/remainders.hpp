#pragma once

#include <functional>
#include <vector>

#include "tree/grammar.hpp"

namespace polyatree::detail {

/// What the size demands of rare types. With 0, 2 or 101 children, a tree of even size needs a
/// vertex with 101, which a free draw would all but never give.
///
/// Let the least few steps have a greatest common divisor g > 1. The types whose s is no multiple
/// of g must then have R units together, where R is the least sum of steps that has the size's
/// remainder. So the total of min(s, R) over them is at least R. Their weights are multiplied by
/// e^(u min(s, R)), and a trial is accepted with the chance e^(u R) over the product of these
/// factors. Any u >= 0 is correct.
class Remainders {
 public:
  explicit Remainders(const Grammar& grammar);

  /// The greatest R.
  double most_units() const;

  /// Chooses each u so that the total is about R, given the logarithm of the chance of each s.
  void balance(const std::vector<double>& log_chances);

  /// The logarithm of the factor of each s below `count`.
  std::vector<double> favour(std::size_t count) const;

  /// The least that this can add up to over a tree.
  double least_favour() const;

 private:
  struct Demand {
    double share(std::size_t type_units) const;

    Vertex divisor;
    double units;
    double u = 0;
  };

  void balance_from(std::size_t index, const std::function<bool(const Demand&)>& falls_short);

  double size_;
  std::vector<Demand> demands_;  ///< The rarest last.
};

}  // namespace polyatree::detail
