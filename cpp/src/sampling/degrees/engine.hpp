#pragma once

#include <memory>
#include <optional>

#include "sampling/degrees/grower.hpp"
#include "sampling/degrees/type_law.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// The tables from which the trees of one grammar are drawn. The grammar is not empty.
class Engine {
 public:
  /// Takes the recursive method or the two stages, whichever is faster. Throws
  /// std::invalid_argument if neither is within reach.
  explicit Engine(const Grammar& grammar);

  /// Takes the one that `thresholds` say, for a small size.
  Engine(const Grammar& grammar, Thresholds thresholds);

  /// It draws rooted trees, also for a forest or a free tree, and refers to this object.
  Recipe recipe() const;

 private:
  bool try_two_stages(const Grammar& grammar);

  Thresholds thresholds_;
  std::optional<Grower> grower_;
  std::optional<TypeLaw> law_;
};

/// The counts of all trees and forests up to the grammar's size, unless they would overflow or take
/// more than some seconds.
std::optional<ForestCounts> count_if_feasible(const Grammar& grammar);

}  // namespace polyatree::detail
