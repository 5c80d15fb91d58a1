#pragma once

#include <polyatree/random.hpp>

#include "sampling/exact/small_tree.hpp"
#include "sampling/exact/thresholds.hpp"
#include "sampling/exact/tree_lists.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

inline constexpr Vertex most_listed_free = 12;

/// Uniform trees of up to max_bundle vertices or leaves, by the recursive method: small members of
/// a family, and the insides of the bundles of large ones. The least trees come from lists.
///
/// One object serves one thread. Each result is valid until the next call.
class alignas(64) SmallTrees {
 public:
  explicit SmallTrees(Thresholds thresholds) : listed_size_(thresholds.listed_size) {}

  const SmallTree& polya_tree(Vertex size, Rng& rng);

  /// Rooted at its centre, with at most most_listed_free vertices.
  const SmallTree& free_tree(Vertex size, Rng& rng);

  /// `size` counts the vertices.
  const SmallTree& binary_tree(Vertex size, Rng& rng);

  /// A root with a bundle of `size` vertices below it.
  const SmallTree& polya_bundle(Vertex size, Rng& rng);

 private:
  void add_polya_tree(Vertex size, Vertex host, Rng& rng);
  void add_polya_bundle(Vertex size, Vertex host, Rng& rng);
  void add_binary_tree(Vertex size, Vertex host, Rng& rng);

  Vertex listed_size_;
  SmallTree tree_;
};

/// Draws each member by one of those methods.
class SmallSampler final : public Sampler {
 public:
  using Draw = const SmallTree& (SmallTrees::*)(Vertex size, Rng& rng);

  SmallSampler(Draw draw, Vertex size, Thresholds thresholds)
      : draw_(draw), size_(size), trees_(thresholds) {}

  void draw_shape(Rng& rng, Worker& /*worker*/, Vertex* parent) override {
    (trees_.*draw_)(size_, rng).write(parent);
  }

 private:
  Draw draw_;
  Vertex size_;
  SmallTrees trees_;
};

inline Recipe small_recipe(SmallSampler::Draw draw, Vertex size, Thresholds thresholds = {}) {
  return {[=] { return std::make_unique<SmallSampler>(draw, size, thresholds); }, 0, 2};
}

}  // namespace polyatree::detail
