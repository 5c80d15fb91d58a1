#pragma once

#include <limits>
#include <polyatree/tree.hpp>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"

namespace polyatree::detail {

inline constexpr double no_length = std::numeric_limits<double>::quiet_NaN();

/// For each of `size` vertices, the length of vertex source(v) in `old`, or none for no_vertex.
/// Empty if `old` has no lengths.
template <class Source>
std::vector<double> lengths_of(const IndexVectors& old, Vertex size, Source source) {
  const View<double> lengths = old.lengths();
  if (lengths.empty()) return {};
  require_memory(1.0 * sizeof(double) * size, "the lengths");
  std::vector<double> taken = make_vector<double>(size);
  for_range(0, size, [&](Vertex v) {
    const Vertex from = source(v);
    taken[v] = from == no_vertex ? no_length : lengths[from];
  });
  return taken;
}

/// Each vertex has the value of the edge above it. Keeps that true when `root` becomes the root,
/// which gets the value of the old one.
template <class Value>
void turn_edges(View<Vertex> parent, Vertex root, std::vector<Value>& values) {
  for (Vertex v = parent[root]; v != no_vertex; v = parent[v], count_work(1)) {
    std::swap(values[root], values[v]);
  }
}

}  // namespace polyatree::detail
