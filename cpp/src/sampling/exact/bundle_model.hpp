#pragma once

#include <polyatree/view.hpp>

#include "sampling/exact/series.hpp"

namespace polyatree::detail {

/// A family whose members are a skeleton with k hosts, and N_s bundles that add s to the size each.
/// Up to a constant, the chance of (k, N) with k + sum s N_s = n is
///
///   exp(log_weight(k)) * product over s of P(Poisson(k rate[s]) = N_s).
struct BundleModel {
  /// The hosts are the fixed vertices.
  static const BundleModel& polya();

  /// The hosts are the tips of a binary tree. Each is a leaf, or has two copies of a shape of
  /// m leaves and s = 2m - 1 vertices below it.
  static const BundleModel& binary();

  /// Whether each host has exactly one bundle, which may be empty. N_0 then makes up the rest, and
  /// the rates sum to 1.
  bool one_per_host;

  Vertex least_size;  ///< Of a bundle that is not empty.
  double radius;      ///< The rates are the counts of bundles, times powers of this.
  double (*log_weight)(Vertex hosts);
  Series rate{};

  /// Of the size that one host adds.
  double mean = 0;
  double variance = 0;
};

}  // namespace polyatree::detail
