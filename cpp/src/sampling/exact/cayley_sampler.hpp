#pragma once

#include <vector>

#include "sampling/exact/cayley_shape.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// The law of a Cayley tree does not change under relabeling, so it is its shape with uniform
/// labels. Statistics need only the shape.
class CayleySampler final : public Sampler {
 public:
  explicit CayleySampler(Vertex size, Thresholds thresholds = {});

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    shape_.draw_parents(size_, rng, worker.threads, parent);
  }
  View<Segment> top() const override { return shape_.segments(); }
  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override;

 private:
  template <class Visit>
  void deal(Rng rng, Visit visit) const;

  Vertex size_;
  CayleyShape shape_;
  unsigned piles_ = 1;        ///< A power of 2.
  std::vector<Vertex> next_;  ///< The next place of each pile.
};

}  // namespace polyatree::detail
