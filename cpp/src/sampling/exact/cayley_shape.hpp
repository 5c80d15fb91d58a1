#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"
#include "kernels/kernels.hpp"
#include "sampling/exact/rotation.hpp"
#include "sampling/exact/thresholds.hpp"

namespace polyatree::detail {

/// The shape of a uniform labeled rooted tree, which is a Poisson branching process given its size.
/// Its child counts are k - 1 balls in k boxes, and by the cycle lemma exactly one rotation of the
/// boxes reads as a tree in breadth-first order.
class CayleyShape {
 public:
  static constexpr double bytes_per_vertex = 1.01;

  explicit CayleyShape(Thresholds thresholds = {}) : block_size_(thresholds.block_size) {}

  /// Draws the child counts. O(size), with the same result on any number of threads.
  void draw(Vertex size, Rng& rng, int threads);

  const std::vector<Segment>& segments() const { return rotation_.segments(); }

  /// Draws a shape and writes it as an ordered parent array.
  void draw_parents(Vertex size, Rng& rng, int threads, Vertex* parent);

 private:
  using Block = Rotation::Block;

  void fill_block(Block& block, Rng& rng);

  Vertex block_size_;
  Buffer<std::uint8_t> counts_;  // Eight in a row sum past 127 with a chance below 1e-90.
  Rotation rotation_;
};

}  // namespace polyatree::detail
