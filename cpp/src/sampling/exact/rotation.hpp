#pragma once

#include <cstdint>
#include <vector>

#include "kernels/kernels.hpp"

namespace polyatree::detail {

/// The cycle lemma. If child counts add up to r less than their number, exactly r of their
/// rotations read as a forest of r trees in breadth-first order.
class Rotation {
 public:
  /// Counts that one thread makes, and the walk that adds count - 1 for each of them.
  struct Block {
    Vertex first;
    Vertex size;
    Vertex children;
    LowestPoint lowest;
  };

  /// Takes rotation number `which` of the blocks, and gives the roots these vertices.
  void turn(const std::uint8_t* counts, Range roots, Vertex which = 0);

  const std::vector<Segment>& segments() const { return segments_; }

  std::vector<Block> blocks;

 private:
  std::vector<Segment> segments_;
};

}  // namespace polyatree::detail
