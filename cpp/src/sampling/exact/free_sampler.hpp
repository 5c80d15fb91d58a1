#pragma once

#include <memory>

#include "random/choice.hpp"
#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/thresholds.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// Forgetting the root of a uniform Polya tree is not uniform. But by cycle pointing,
///
///   n f_n = t_n + sum over s < n of s a_s t_(n-s) + [n even] (n / 2) t_(n/2),
///
/// where the terms count rooted trees, those with one more bundle of size s on the root, and those
/// joined to a copy of themselves. Every free tree arises from them with total weight n.
class CyclePointing {
 public:
  /// A term is known by its s, and the last one by this, since no bundle has size 1.
  static constexpr Vertex doubled = 1;

  explicit CyclePointing(Vertex vertices, Thresholds limits = {});

  Vertex size;
  Thresholds thresholds;
  Choice terms;  ///< Those whose bundle or copy has at most max_bundle vertices.
  std::shared_ptr<const BundleLaw> law;  ///< For the first term, with 82% of the weight, if large.
};

/// Exactly uniform free trees, rooted at their centres. It refers to `pointing`.
Recipe free_recipe(const CyclePointing& pointing);

}  // namespace polyatree::detail
