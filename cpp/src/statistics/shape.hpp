#pragma once

#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"

namespace polyatree::detail {

/// What is known of a family's members, which decides the statistics that apply to them.
enum class Kind : std::uint8_t { tree, binary_tree, forest };

/// An ordered parent array and what statistics derive from it. Each derived array is built when it
/// is first asked for, in memory that serves the next tree too.
class Shape {
 public:
  /// Keeps a reference to `ordered`. A forest comes with a vertex 0 added above its roots.
  void assign(View<Vertex> ordered, Kind kind = Kind::tree);

  Vertex size() const { return static_cast<Vertex>(parent_.size()); }

  /// The number of vertices at each depth.
  const std::vector<Vertex>& profile();

  /// The number of children of each vertex.
  const Vertex* child_counts();

 private:
  View<Vertex> parent_;
  Buffer<Vertex> per_vertex_;  // Depths are needed only for the profile, so they share this.
  std::vector<Vertex> profile_;
  bool has_child_counts_ = false;
};

}  // namespace polyatree::detail
