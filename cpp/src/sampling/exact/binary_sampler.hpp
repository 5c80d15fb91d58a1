#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/memory.hpp"
#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/small_trees.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// An exactly uniform binary shape: the shape of a uniform leaf-labeled binary tree, each of whose
/// tips is a leaf or has two copies of one smaller uniform shape below it.
class BinarySampler final : public Sampler {
 public:
  static constexpr double bytes_per_vertex = 2;

  explicit BinarySampler(std::shared_ptr<const BundleLaw> law, Thresholds thresholds = {});

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override;

 private:
  Vertex draw_skeleton(Vertex tips, Rng& rng);

  /// Also picks the tips that get the bundles.
  void write_skeleton(Vertex tips, Vertex start, Vertex bundles, Rng& rng, Vertex* parent);

  std::shared_ptr<const BundleLaw> law_;
  SmallTrees small_trees_;
  std::vector<BundleGroup> groups_;
  Buffer<bool> is_inner_;
  Buffer<Vertex> hosts_;  ///< The tips that have a bundle.
};

}  // namespace polyatree::detail
