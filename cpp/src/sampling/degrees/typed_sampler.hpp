#pragma once

#include <vector>

#include "sampling/degrees/grower.hpp"
#include "sampling/degrees/skeleton.hpp"
#include "sampling/degrees/type_law.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// A large uniform tree of a grammar, in two stages. The root and the other fixed vertices are
/// numbered first, and then their leaves and bundles.
class TypedSampler final : public Sampler {
 public:
  TypedSampler(const Grower& grower, const TypeLaw& law, Thresholds thresholds = {})
      : grower_(grower), law_(law), skeleton_(law.many_fixed(), thresholds) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    draw_tree(rng, worker, {grower_.grammar().size(), parent, nullptr, nullptr});
  }

  /// Without first_child, no links are written.
  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override;

 private:
  void place_segments(Vertex first);
  void write_segment(std::size_t index, Rng& rng, const Vectors& tree) const;

  const Grower& grower_;
  const TypeLaw& law_;
  Skeleton skeleton_;
  std::vector<TypeGroup> groups_;
  std::vector<Vertex> starts_;  ///< Of each segment's leaves and bundles, and then their end.
};

/// A small one, by the recursive method alone.
class GrownSampler final : public Sampler {
 public:
  explicit GrownSampler(const Grower& grower);

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override;

 private:
  const Grower& grower_;
  double doubled_chance_;
};

}  // namespace polyatree::detail
