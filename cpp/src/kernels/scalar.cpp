#include <algorithm>

#include "base/loops.hpp"
#include "kernels/kernels.hpp"

namespace polyatree::detail {
namespace {

LowestPoint lowest_point(const std::uint8_t* counts, Vertex size) {
  LowestPoint lowest{max_vertices, 0};
  Vertex walk = 0;
  for (Vertex step = 0; step < size; ++step) {
    walk += counts[step] - 1;
    if (walk < lowest.value) lowest = {walk, step + 1};
  }
  return lowest;
}

// Each vertex is written once for each of its children. To avoid a branch on the count, it writes
// four copies while there is room, and later vertices overwrite the surplus.
void write_parents(Segment segment, Vertex* parent) {
  constexpr Vertex copies = 4;
  const std::uint8_t* count = segment.child_counts;
  Vertex* out = parent + segment.children_begin;
  const Vertex* const end = parent + segment.children_end;
  Vertex v = segment.first;
  for (; end - out >= copies; ++v) {
    const Vertex children = *count++;
    std::fill_n(out, copies, v);
    if (children > copies) std::fill_n(out, children, v);
    out += children;
  }
  for (; out < end; ++v) out = std::fill_n(out, *count++, v);
}

template <bool MarkLeaves>
void write_starts(Segment segment, Vertex* start) {
  Vertex child = segment.children_begin;
  for (Vertex index = 0; index < segment.size; ++index) {
    const Vertex children = segment.child_counts[index];
    start[segment.first + index] = choose(MarkLeaves && children == 0, no_vertex, child);
    child += children;
  }
}

void write_next_siblings(Range children, const Vertex* parent, Vertex* next_sibling) {
  if (children.begin == children.end) return;
  const Vertex last = children.end - 1;
  for (Vertex v = children.begin; v < last; ++v) {
    next_sibling[v] = parent[v] == parent[v + 1] ? v + 1 : no_vertex;
  }
  next_sibling[last] = no_vertex;
}

Vertex count_zeros(Range vertices, const Vertex* values) {
  Vertex zeros = 0;
  for (Vertex v = vertices.begin; v < vertices.end; ++v) zeros += values[v] == 0;
  return zeros;
}

Vertex greatest(Range vertices, const Vertex* values) {
  Vertex most = 0;
  for (Vertex v = vertices.begin; v < vertices.end; ++v) most = std::max(most, values[v]);
  return most;
}

}  // namespace

const Kernels scalar_kernels{"scalar",
                             lowest_point,
                             write_parents,
                             write_starts<true>,
                             write_starts<false>,
                             write_next_siblings,
                             count_zeros,
                             greatest};

}  // namespace polyatree::detail
