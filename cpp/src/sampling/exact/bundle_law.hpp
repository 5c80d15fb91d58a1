#pragma once

#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

#include "random/choice.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree::detail {

struct BundleGroup {
  Vertex size;
  Vertex count;
};

/// a_s rho^s, the mean number of bundles of size s on one host.
const Series& bundle_rates();

/// Borel's law, k^(k-1) e^-k / k!.
double log_borel(std::int64_t k);

/// Stage 1 for Polya trees: the number k of hosts, which are the fixed vertices, and the numbers
/// N_s of bundles of a uniform tree of one size. docs/methods.md derives that their chance is
///
///   Borel(k) * product over s of P(Poisson(k a_s rho^s) = N_s),   for k + sum s N_s = n.
class BundleLaw {
 public:
  /// O(sqrt n) time and memory.
  explicit BundleLaw(Vertex size);

  /// Returns k. A size may occur in several groups, and the least size comes last. About four
  /// trials, each O(sqrt n) at worst.
  Vertex draw(Rng& rng, std::vector<BundleGroup>& groups) const;

  Vertex size() const { return size_; }

 private:
  /// The bundles on one host with the rate of size s tilted by e^(s u). Neighbouring k share one.
  struct Tilt {
    Tilt(double log_shift, double hosts);

    double u;
    double excess = 0;  ///< The logarithm of the mean of e^(s u) over one host, before the tilt.
    Series rate{};
    Vertex first_rare = max_bundle;  ///< Bundles from this size up are few, and drawn together.
    double rare_rate = 0;
  };

  void choose_tilts();
  bool tail_is_negligible(const Tilt& tilt, Vertex hosts) const;
  void tabulate_proposal();
  const Tilt& tilt_for(Vertex hosts) const { return tilts_[(most_hosts_ - hosts) / stride_]; }
  bool try_bundles(Rng& rng, Vertex hosts, std::vector<BundleGroup>& groups) const;

  Vertex size_;
  Vertex stride_;  ///< How many values of k share a tilt.
  Vertex most_hosts_ = 0;
  Vertex least_hosts_ = 0;
  std::vector<Tilt> tilts_;  ///< By falling k.

  // By k, from least_hosts_.
  Choice proposal_;
  std::vector<double> log_peak_;  ///< The most that the solved-for count's chance can be.
};

}  // namespace polyatree::detail
