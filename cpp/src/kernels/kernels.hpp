#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <string_view>

// The hot loops that vector instructions speed up. scalar.cpp says plainly what each one does, and
// vector.cpp gives the same results. None of them polls, so callers pass a block at a time.

namespace polyatree::detail {

/// Consecutive vertices of a tree in breadth-first order. Their children are consecutive too, so a
/// segment can be written without regard to the others. No 8 neighbours have over 127 children.
struct Segment {
  const std::uint8_t* child_counts;
  Vertex first;
  Vertex size;
  Vertex children_begin;
  Vertex children_end;
};

/// Of the walk that starts at 0 and adds count - 1 for each vertex.
struct LowestPoint {
  Vertex value;
  Vertex steps;  ///< After how many it first has that value. At least 1.
};

/// The vertices begin, ..., end - 1.
struct Range {
  Vertex begin;
  Vertex end;
};

struct Kernels {
  static constexpr Vertex max_walk = 1 << 14;

  std::string_view name;

  /// For 1 to max_walk counts, which sum to less than 4 max_walk and are bounded as in a Segment.
  LowestPoint (*lowest_point)(const std::uint8_t* counts, Vertex size);

  /// Writes the parents of the segment's children.
  void (*write_parents)(Segment segment, Vertex* parent);

  /// Writes the first children of the segment's vertices.
  void (*write_first_children)(Segment segment, Vertex* first_child);

  /// The same, but a leaf gets the place where its children would start.
  void (*write_child_starts)(Segment segment, Vertex* start);

  /// Writes the next siblings of `children`, among which siblings stand together.
  void (*write_next_siblings)(Range children, const Vertex* parent, Vertex* next_sibling);

  Vertex (*count_zeros)(Range vertices, const Vertex* values);

  /// Or 0, if that is greater.
  Vertex (*greatest)(Range vertices, const Vertex* values);
};

extern const Kernels scalar_kernels;

/// Null if this processor has none.
const Kernels* vector_kernels();

/// The vector kernels, unless there are none or the environment has POLYATREE_KERNELS=scalar.
/// Throws std::invalid_argument if that variable has a value that is not known.
const Kernels& kernels();

}  // namespace polyatree::detail
