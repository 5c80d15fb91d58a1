#pragma once

#include <array>
#include <polyatree/view.hpp>

namespace polyatree::detail {

/// The radius of convergence of T(x) = sum t_n x^n, which counts Polya trees.
inline constexpr double rho = 0.33832185689920769520;

/// A bundle is i >= 2 copies of one tree, hung side by side. Larger bundles than this are left out:
/// a uniform tree of any size has one with a chance below 1e-23.
inline constexpr Vertex max_bundle = 128;

/// Indexed by a number of vertices.
using Series = std::array<double, max_bundle + 1>;

struct PolyaSeries {
  /// t_m.
  Series trees;

  /// a_s, the sum of t_(s/i) / i over the divisors i >= 2 of s.
  Series bundles;

  /// The weight of i copies among the bundles of s vertices.
  double bundle_term(Vertex size, Vertex copies) const { return trees[size / copies] / copies; }
};

const PolyaSeries& polya_series();

}  // namespace polyatree::detail
