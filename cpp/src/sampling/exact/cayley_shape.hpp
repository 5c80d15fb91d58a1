#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"

namespace polyatree::detail {

/// Consecutive vertices of a tree in breadth-first order. Their children are consecutive too, so a
/// segment can be written without regard to the others.
struct Segment {
  const std::uint8_t* child_counts;
  Vertex first;
  Vertex size;
  Vertex children_begin;
  Vertex children_end;

  /// Writes the parents of the segment's children, and that of the root.
  void write_parents(Vertex* parent) const;

  /// Writes first_child of the segment and next_sibling of its children, after write_parents.
  void write_links(const Vertex* parent, Vertex* first_child, Vertex* next_sibling) const;
};

/// The shape of a uniform labeled rooted tree, which is a Poisson branching process given its size.
/// Its child counts are k - 1 balls in k boxes, and by the cycle lemma exactly one rotation of the
/// boxes reads as a tree in breadth-first order.
class CayleyShape {
 public:
  /// The boxes of a block stay in the first-level cache, and four of them fit in one random word.
  static constexpr Vertex max_block_size = 1 << 14;
  static constexpr double bytes_per_vertex = 1.01;

  explicit CayleyShape(Vertex block_size = max_block_size) : block_size_(block_size) {}

  /// Draws the child counts. O(size), with the same result on any number of threads.
  void draw(Vertex size, Rng& rng, int threads);

  const std::vector<Segment>& segments() const { return segments_; }

  /// Draws a shape and writes it as an ordered parent array.
  void draw_parents(Vertex size, Rng& rng, int threads, Vertex* parent);

 private:
  /// Boxes that one thread fills, and the walk that adds count - 1 for each of them.
  struct Block {
    Vertex first;
    Vertex size;
    Vertex balls;
    Vertex lowest;     ///< The walk's least value, counted from the block's start.
    Vertex lowest_at;  ///< The number of boxes after which it first has that value.
  };

  void fill_block(Block& block, Rng& rng);
  void rotate_blocks();
  void add_segment(Vertex first_box, Vertex boxes, Vertex balls);

  Vertex block_size_;
  Buffer<std::uint8_t> counts_;  // A count passes 255 with a chance below 1e-490.
  std::vector<Block> blocks_;
  std::vector<Segment> segments_;
};

}  // namespace polyatree::detail
