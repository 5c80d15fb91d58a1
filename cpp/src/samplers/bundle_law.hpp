#pragma once

#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

#include "samplers/polya_series.hpp"

namespace polyatree::detail {

struct BundleGroup {
  Vertex size;
  Vertex count;
};

/// Stage 1 of the exact sampler: for a uniform Polya tree and a uniform automorphism, the number k
/// of fixed vertices and the number N_s of bundles of s vertices that hang on them.
/// docs/exact-sampler.md derives it.
class BundleLaw {
 public:
  /// O(sqrt n) time and memory.
  explicit BundleLaw(Vertex size);

  /// Returns k. A size may occur in several groups. About four trials of O(log n) each.
  Vertex draw(Rng& rng, std::vector<BundleGroup>& groups) const;

  Vertex size() const { return size_; }

 private:
  /// The bundles on one fixed vertex under the tilt x = rho e^u, which neighbouring k share.
  struct Tilt {
    Tilt(double log_shift, double fixed_count);

    double u;
    double excess = 0;  ///< A(x) - A(rho).
    Series rate{};      ///< a_s x^s.
    Vertex first_rare;  ///< Bundles from this size up are so few that they are drawn together.
    double rare_rate = 0;
  };

  void choose_tilts();
  bool tail_is_negligible(const Tilt& tilt, Vertex fixed_count) const;
  void tabulate_proposal();
  const Tilt& tilt_for(Vertex fixed_count) const {
    return tilts_[(most_fixed_ - fixed_count) / stride_];
  }
  bool try_bundles(Rng& rng, Vertex fixed_count, std::vector<BundleGroup>& groups) const;

  Vertex size_;
  Vertex stride_;  ///< How many values of k share a tilt.
  Vertex most_fixed_ = 0;
  Vertex least_fixed_ = 0;
  std::vector<Tilt> tilts_;         ///< By falling k.
  std::vector<double> cumulative_;  ///< Of the proposal q, from least_fixed_.
};

}  // namespace polyatree::detail
