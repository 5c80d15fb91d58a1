#include "samplers/polya_series.hpp"

namespace polyatree::detail {
namespace {

// T = x exp(T + A), and its logarithmic derivative gives m t_(m+1) = sum j (t_j + a_j) t_(m+1-j).
constexpr PolyaSeries compute_series() {
  PolyaSeries series{};
  series.trees[1] = 1;
  for (Vertex m = 1; m < max_bundle; ++m) {
    for (Vertex copies = 2; copies * m <= max_bundle; ++copies) {
      const Vertex size = copies * m;
      series.bundles[size] += series.trees[m] / copies;
    }
    double sum = 0;
    for (Vertex j = 1; j <= m; ++j) {
      sum += j * (series.trees[j] + series.bundles[j]) * series.trees[m + 1 - j];
    }
    series.trees[m + 1] = sum / m;
  }
  return series;
}

}  // namespace

const PolyaSeries& polya_series() {
  static constexpr PolyaSeries series = compute_series();
  return series;
}

}  // namespace polyatree::detail
