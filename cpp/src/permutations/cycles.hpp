#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"

namespace polyatree::detail {

/// The cycles of one length. With all cycles listed by rising length, their points have the places
/// start, ..., end() - 1, one cycle after another.
struct CycleBlock {
  Vertex length;
  Vertex count;
  Vertex start;

  Vertex points() const { return length * count; }
  Vertex end() const { return start + points(); }
};

/// The blocks that are not empty, by rising length.
using CycleType = std::vector<CycleBlock>;

/// Makes `type` that of a permutation of `size` points whose cycles longer than 1 have the given
/// lengths, in O(number of cycles + longest).
void tally_cycles(Vertex size, View<Vertex> lengths, CycleType& type, Buffer<Vertex>& scratch);

/// The points whose cycle length properly divides that of one block: where its trees can hang.
class Anchors {
 public:
  void assign(const CycleType& type, const CycleBlock& block);
  Vertex count() const { return count_; }

  /// A point, as the place where its cycle starts and its distance from there.
  struct Point {
    Vertex cycle_start;
    Vertex length;
    Vertex phase;

    /// The place of this point; then moves on to its image.
    Vertex next() {
      const Vertex place = cycle_start + phase;
      phase = phase + 1 == length ? 0 : phase + 1;
      return place;
    }
  };

  /// Anchor number `index`, from 0 to count() - 1.
  Point operator[](Vertex index) const {
    const CycleBlock* block = blocks_.data();
    for (; index >= block->points(); ++block) index -= block->points();
    return point(*block, index);
  }

  /// The number of the anchor at a place, or no_vertex if there is none.
  Vertex index_of(Vertex place) const;

  static Point point(const CycleBlock& block, Vertex offset) {
    const Vertex phase = block.length == 1 ? 0 : offset % block.length;
    return {block.start + offset - phase, block.length, phase};
  }

 private:
  CycleType blocks_;
  Vertex count_ = 0;
};

/// Throws std::invalid_argument unless `perm` is a permutation of at least one point. O(n).
void check_permutation(View<Vertex> perm);

/// Also unless it fixes `root`.
void check_permutation(View<Vertex> perm, Vertex root);

/// A permutation's cycles, listed by length and then by least vertex, each from its least vertex.
struct Cycles {
  /// `perm` has passed check_permutation. A fixed `root` is put first. O(n).
  Cycles(View<Vertex> perm, Vertex root);

  CycleType type;
  Buffer<Vertex> vertex;  ///< The vertex at each place.
};

}  // namespace polyatree::detail
