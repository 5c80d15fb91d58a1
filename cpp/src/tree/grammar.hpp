#pragma once

#include <cstdint>
#include <polyatree/degrees.hpp>
#include <vector>

namespace polyatree::detail {

/// How many children the root may have.
enum class Root : std::uint8_t {
  tree,    ///< As many as any vertex.
  free,    ///< One more, since it has no parent.
  forest,  ///< Any number. It is added above the forest's vertices.
};

/// The trees of one size whose vertices have numbers of children in a set that holds 0.
///
/// Edges are counted in *units* of `period`, the greatest common divisor of those numbers, so that
/// {0, 50} costs no more than {0, 2}. A vertex takes a *step* of d units if it has d * period
/// children, and a tree below the root has 1 + period * (the sum of its steps) vertices.
class Grammar {
 public:
  /// A lone free vertex is a rooted tree. Throws std::invalid_argument if the numbers are so large
  /// and sparse that their sums cannot be tabulated.
  Grammar(const Degrees& children, Root root, Vertex size);

  /// The rooted trees of a size that a branch of these may have.
  Grammar of_branch(Vertex size) const;

  Root root() const { return root_; }
  Vertex period() const { return period_; }

  /// Of the whole tree, with the root of a forest.
  Vertex size() const { return size_; }
  Vertex units() const { return edges_ / period_; }

  /// Without 0, and only up to units().
  const Degrees& steps() const { return steps_; }
  Vertex least_step() const { return static_cast<Vertex>(least_sum_.size()); }

  /// The root's step may be 0.
  Vertex step_after(Vertex step, bool of_root) const {
    return of_root && (step < 0 || root_ == Root::forest) ? step + 1 : steps_.after(step);
  }

  Vertex children(Vertex step, bool of_root) const {
    return (step * period_) + (of_root ? extra_ : 0);
  }

  Vertex most_children() const;
  Vertex vertices(Vertex units) const { return 1 + (units * period_); }

  /// Whether some tree below the root has so many units.
  bool is_sum(std::int64_t units) const { return units >= least_sum_[units % least_step()]; }

  /// The least such number that differs from units() by a multiple of `modulus`, which divides the
  /// least step.
  std::int64_t least_sum_modulo(Vertex modulus) const;

  bool is_empty() const;
  bool has_only_paths() const { return period_ == 1 && steps_.after(1) == Degrees::endless; }

  /// For a tree of even size, the units of half of it, or -1 if it has no such halves.
  Vertex half_units() const;

  /// The sizes next below and above this one that have trees. The second may be missing.
  std::vector<Vertex> nearest_sizes() const;

 private:
  void tabulate_sums();

  Root root_;
  Vertex size_;
  Vertex edges_;          ///< Less the one that the root of a free tree has in place of a parent.
  Vertex next_children_;  ///< The least allowed number that does not fit.
  Vertex period_ = 0;
  Vertex extra_ = 0;  ///< The root's children beyond its step.
  Degrees steps_{};
  std::vector<std::int64_t> least_sum_;  ///< By its remainder modulo the least step.
};

}  // namespace polyatree::detail
