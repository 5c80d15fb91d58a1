#pragma once

#include <array>
#include <polyatree/view.hpp>

// The numbers of small trees, in doubles.

namespace polyatree::detail {

/// The radius of convergence of T(x) = sum t_n x^n, which counts Polya trees.
inline constexpr double rho = 0.33832185689920769520;

/// A bundle is i >= 2 copies of one tree, hung side by side. Larger bundles than this are left out:
/// a uniform tree has one with a chance below 1e-23, or 1e-21 at 10^12 vertices.
inline constexpr Vertex max_bundle = 128;

/// Indexed by a size.
using Series = std::array<double, max_bundle + 1>;

struct Coefficients {
  static constexpr Vertex most_trees = 2 * max_bundle;

  /// t_m.
  std::array<double, most_trees + 1> trees;

  /// a_s, the sum of t_(s/i) / i over the divisors i >= 2 of s.
  Series bundles;

  /// u_m, the number of binary shapes with m leaves.
  Series binary;
};

const Coefficients& coefficients();

/// t_(size - fewer) / t_size, for fewer <= max_bundle and any greater size.
double polya_ratio(Vertex size, Vertex fewer);

}  // namespace polyatree::detail
