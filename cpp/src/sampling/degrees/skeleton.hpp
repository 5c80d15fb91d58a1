#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <vector>

#include "base/memory.hpp"
#include "kernels/kernels.hpp"
#include "sampling/degrees/type_law.hpp"
#include "sampling/exact/rotation.hpp"

namespace polyatree::detail {

/// The fixed vertices below the root, in breadth-first order: their types in a uniform order,
/// turned so that they read as a forest.
class Skeleton {
 public:
  static constexpr double bytes_per_type = sizeof(Type) + 1;

  Skeleton(Vertex usual_size, Thresholds thresholds)
      : usual_size_(usual_size), block_size_(thresholds.block_size) {}

  /// Uses up the groups. O(size), with the same result on any number of threads.
  void draw(std::vector<TypeGroup>& groups, Vertex roots, Rng& rng, int threads);

  /// Their vertices are numbered from 1.
  const std::vector<Segment>& segments() const { return rotation_.segments(); }
  const Type* types(const Segment& segment) const {
    return types_.data() + (segment.child_counts - counts_.data());
  }

  /// Those whose bounds the counts keep.
  const Kernels& kernel() const { return *kernel_; }

 private:
  void deal(std::vector<TypeGroup>& groups, Vertex size, Rng& rng);
  void shuffle(Rotation::Block& block, Rng& rng);

  Vertex usual_size_;
  Vertex block_size_;
  const Kernels* kernel_ = nullptr;
  Buffer<Type> types_;
  Buffer<std::uint8_t> counts_;
  Rotation rotation_;
};

}  // namespace polyatree::detail
