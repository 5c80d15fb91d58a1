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
class ByDepth {
 public:
  /// Renumbers any tree, and writes the old number of each vertex to `label`. O(n).
  void assign(const Tree& tree, Buffer<Vertex>& label);
  void assign_labeled(View<Vertex> ordered, Buffer<Vertex>& label);

  /// Renumbers an ordered parent array, and writes the new number of each vertex to `number`. O(n).
  void assign(View<Vertex> ordered, Buffer<Vertex>& number);

  /// Frees what only another assign would use. At most 8 bytes a vertex remain.
  void trim();

  Vertex size() const { return start_.back(); }
  const Vertex* parent() const { return parent_.data(); }
  Vertex height() const { return static_cast<Vertex>(start_.size() - 2); }

  /// The vertices at `depth` are start(depth), ..., start(depth + 1) - 1.
  Vertex start(Vertex depth) const { return start_[depth]; }
  Vertex width() const;

 private:
  struct Links {
    Vertex first_child;
    Vertex next_sibling;
  };

  void walk(const Tree& tree, Buffer<Vertex>& label);

  /// Returns the length of the longest prefix whose depths do not fall. Writes those depths, how
  /// many vertices have each to start_, and where each ends to prefix_ends_.
  Vertex measure_sorted_prefix(View<Vertex> ordered, Vertex* depth);

  Buffer<Vertex> parent_;
  std::vector<Vertex> start_;
  std::vector<Vertex> prefix_ends_;
  Buffer<Links> links_;
};

}  // namespace polyatree::detail
