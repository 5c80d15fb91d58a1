#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <vector>

#include "sampling/degrees/forest_counts.hpp"

namespace polyatree::detail {

/// What a fixed vertex is, in one word: its j fixed branches, the s units of its step and bundles,
/// and whether it has any bundle.
class Type {
 public:
  static constexpr Vertex most_fixed = 255;

  Type() = default;
  Type(Vertex fixed, Vertex units, bool has_bundles)
      : word_((units * 512) + (has_bundles ? 256 : 0) + fixed) {}

  Vertex fixed() const { return static_cast<Vertex>(word_ & 255U); }
  bool has_bundles() const { return (word_ & 256U) != 0; }
  Vertex units() const { return static_cast<Vertex>(word_ >> 9U); }

  /// A root with nothing below it stands for a free tree that is two copies of one half.
  bool is_doubled() const { return word_ == 0; }

 private:
  std::uint32_t word_ = 0;
};

/// The weights w(j, s) of the types, and the point at which w(j, s) rho^s tau^(j-1) is a law with
/// mean 1 in j. docs/methods.md derives them.
class TypeWeights {
 public:
  struct Entry {
    Type type;
    double weight;
  };

  /// For as many units as the counts have, and up to `most_fixed` fixed branches.
  TypeWeights(const ForestCounts& counts, Vertex most_fixed);

  /// Multiplies the weights of s units by e^(favour[s]), and finds the point again.
  void favour(std::vector<double> favour);

  double log_rho() const { return log_rho_; }
  double tau() const { return tau_; }

  /// With their chances. The first two have the least step, no bundle, and j = 0 and 1.
  std::vector<Entry> types() const;

  /// With the weights v(j, s) rho^s tau^j.
  std::vector<Entry> root_types() const;

  /// The chance of each s.
  std::vector<double> by_units() const;

  /// Its logarithm before any favour, however small it is.
  std::vector<double> log_by_units() const;

  /// So many units, or fixed branches, leave out types with a chance below 2^-100.
  double needed_units() const;
  Vertex needed_fixed() const;

 private:
  std::vector<Entry> weigh(bool of_root) const;
  std::vector<double> unit_factors() const;
  std::vector<Entry> scaled(std::vector<Entry> entries, double factor) const;
  void solve();

  const ForestCounts* counts_;
  Vertex most_fixed_;
  std::vector<Entry> weights_;
  std::vector<double> favour_;
  double log_rho_ = 0;
  double tau_ = 1;
};

}  // namespace polyatree::detail
