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
  static constexpr double bytes_per_type = 3;

  /// The types of a segment's vertices.
  struct Types {
    Type operator[](Vertex place) const { return groups[group_of[place]].type; }

    const TypeGroup* groups;
    const std::uint16_t* group_of;
  };

  Skeleton(Vertex usual_size, Thresholds thresholds)
      : usual_size_(usual_size), block_size_(thresholds.block_size) {}

  /// Uses up the groups. O(size), with the same result on any number of threads.
  void draw(std::vector<TypeGroup>& groups, Vertex roots, Rng& rng, int threads);

  /// Their vertices are numbered from 1.
  const std::vector<Segment>& segments() const { return rotation_.segments(); }
  Types types(const Segment& segment) const;
  Vertex units(const Segment& segment) const;

  /// Those whose bounds the counts keep.
  const Kernels& kernel() const { return *kernel_; }

 private:
  void deal(std::vector<TypeGroup>& groups, Vertex size, Rng& rng);
  void shuffle(std::size_t index, Rng& rng);
  std::size_t block_of(const Segment& segment) const;

  Vertex usual_size_;
  Vertex block_size_;
  const Kernels* kernel_ = nullptr;
  std::vector<TypeGroup> shares_;          ///< The groups of each block in turn, its largest first.
  std::vector<std::size_t> share_starts_;  ///< By block, and then their end.
  Buffer<std::uint16_t> group_of_;         ///< Among those of the vertex's block.
  Buffer<std::uint8_t> counts_;
  Rotation rotation_;
};

}  // namespace polyatree::detail
