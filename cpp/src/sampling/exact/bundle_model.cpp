#include "sampling/exact/bundle_model.hpp"

#include <cmath>
#include <cstdint>

#include "base/lasting.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// Borel's law, k^(k-1) e^-k / k!.
double log_borel(Vertex k) { return log_poisson(k, k) - std::log(k); }

/// (2k-3)!! / (2^k k!), over the chance P(Poisson(k) = k) that the counts add up to k.
double log_tips(Vertex k) {
  return log_poisson(k, k) - log_poisson(std::int64_t{2} * k, 2.0 * k) - std::log((2.0 * k) - 1);
}

BundleModel with_moments(BundleModel model) {
  for (Vertex s = 1; s <= max_bundle; ++s) {
    model.mean += s * model.rate[s];
    model.variance += s * s * model.rate[s];
  }
  if (model.one_per_host) model.variance -= model.mean * model.mean;
  return model;
}

}  // namespace

const BundleModel& BundleModel::polya() {
  return lasting([] {
    BundleModel model{false, 2, rho, log_borel};
    for (Vertex s = 2; s <= max_bundle; ++s)
      model.rate[s] = coefficients().bundles[s] * std::pow(rho, s);
    return with_moments(model);
  });
}

const BundleModel& BundleModel::binary() {
  return lasting([] {
    BundleModel model{true, 1, binary_rho, log_tips};
    model.rate[0] = 2 * binary_rho;
    for (Vertex s = 1; s <= max_bundle; s += 2) {
      model.rate[s] = coefficients().binary[(s + 1) / 2] * std::pow(binary_rho, s + 1);
    }
    return with_moments(model);
  });
}

}  // namespace polyatree::detail
