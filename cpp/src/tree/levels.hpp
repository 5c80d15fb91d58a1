#pragma once

#include <polyatree/tree.hpp>
#include <vector>

#include "base/memory.hpp"

namespace polyatree::detail {

/// Whether parent[v] < v throughout, so that one pass in either direction can carry values down or
/// up the tree. Such an array is called ordered.
bool parents_come_first(View<Vertex> parent);

/// A tree renumbered by depth. A vertex and its parent lie in adjacent stretches of memory, about
/// sqrt(n) long in a random tree, so passes over it stay in the cache.
class Levels {
 public:
  /// Renumbers any tree, and writes the old number of each vertex to `label`. O(n).
  void assign(const Tree& tree, Buffer<Vertex>& label);

  /// Renumbers an ordered parent array. O(n).
  void assign(View<Vertex> ordered, Buffer<Vertex>& scratch);

  Vertex size() const { return start_.back(); }
  const Vertex* parent() const { return parent_.data(); }
  Vertex height() const { return static_cast<Vertex>(start_.size() - 2); }

  /// The vertices at `depth` are start(depth), ..., start(depth + 1) - 1.
  Vertex start(Vertex depth) const { return start_[depth]; }
  Vertex width() const;

 private:
  Buffer<Vertex> parent_;
  std::vector<Vertex> start_;
};

/// Writes each vertex's depth, and makes `profile` the number of vertices at each depth. O(n).
void measure_depths(View<Vertex> ordered, Vertex* depth, std::vector<Vertex>& profile);

}  // namespace polyatree::detail
