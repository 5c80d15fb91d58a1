#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"
#include "symmetry/sorted_children.hpp"
#include "tree/levels.hpp"

namespace polyatree::detail {

/// What is known of a family's members, which decides the statistics that apply to them.
enum class Kind : std::uint8_t { tree, binary_tree, forest };

/// An ordered parent array and what statistics derive from it. Each derived array is built when it
/// is first asked for, in memory that serves the next tree too.
///
/// The arrays with a value for each vertex share one buffer, so each lasts until another derived
/// array is asked for.
class Shape {
 public:
  /// For that buffer and, at worst, a profile or a list of degrees as long as the tree.
  static constexpr double bytes_per_vertex = 2 * sizeof(Vertex);

  /// What twin_ranks needs besides.
  static constexpr double twin_bytes_per_vertex = 30;

  /// Keeps a reference to `ordered`. A forest comes with a vertex 0 added above its roots.
  void assign(View<Vertex> ordered, Kind kind = Kind::tree);

  /// The vertices that count are first(), ..., end() - 1. The roots have a parent below first().
  Vertex first() const { return first_; }
  Vertex end() const { return static_cast<Vertex>(parent_.size()); }
  const Vertex* parent() const { return parent_.data(); }

  const Vertex* depths();
  const Vertex* child_counts();
  const Vertex* subtree_sizes();

  /// The number of leaves in each vertex's subtree.
  const Vertex* leaf_counts();

  /// A zero for each vertex, for the caller to overwrite.
  Vertex* zeros();

  /// The number of vertices at each depth.
  const std::vector<Vertex>& profile();

  /// The number of vertices of each degree.
  const std::vector<Vertex>& degree_counts();

  /// Entry k is the number of vertices that follow exactly k + 1 isomorphic siblings.
  const std::vector<Vertex>& twin_ranks();

 private:
  enum class Content : std::uint8_t { nothing, depths, child_counts, subtree_sizes, leaf_counts };

  View<Vertex> parent_;
  Vertex first_ = 0;
  Buffer<Vertex> per_vertex_;
  Content content_ = Content::nothing;
  std::vector<Vertex> profile_;  // This and the next are empty until they are built.
  std::vector<Vertex> degree_counts_;
  std::vector<Vertex> twin_ranks_;
  Levels levels_;
  SortedChildren children_;
};

}  // namespace polyatree::detail
