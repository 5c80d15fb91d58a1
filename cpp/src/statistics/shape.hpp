#pragma once

#include <cstdint>
#include <list>
#include <polyatree/view.hpp>
#include <vector>

#include "base/memory.hpp"
#include "isomorphism/sorted_children.hpp"
#include "kernels/kernels.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {

/// What is known of a family's members, which decides the statistics that apply to them.
enum class Kind : std::uint8_t { tree, binary_tree, forest };

/// An ordered parent array and what statistics derive from it. Each derived array is built when it
/// is first asked for, in memory that serves the next tree too.
class Shape {
  struct Slot;

 public:
  /// A value for each vertex. Its memory serves no other array while this object lives, so a
  /// statistic that holds two at once needs 4 more bytes a vertex.
  template <class Value>
  class Array {
   public:
    explicit Array(Slot& slot) : holders_(slot.holders), values_(slot.values.data()) { ++holders_; }
    ~Array() { --holders_; }
    Array(const Array&) = delete;
    Array& operator=(const Array&) = delete;

    Value& operator[](Vertex vertex) const { return values_[vertex]; }

   private:
    int& holders_;
    Value* values_;
  };
  using Derived = Array<const Vertex>;

  /// For one Array and, at worst, a profile or a list of degrees as long as the tree.
  static constexpr double bytes_per_vertex = 2 * sizeof(Vertex);

  /// What twin_ranks needs besides.
  static constexpr double twin_bytes_per_vertex = 30;

  /// Keeps a reference to `ordered`. A forest comes with a vertex 0 added above its roots.
  /// `top` may give the first vertices as a tree in breadth-first order, which saves time.
  void assign(View<Vertex> ordered, Kind kind = Kind::tree, View<Segment> top = {});

  /// The vertices that count are first(), ..., end() - 1. The roots have a parent below first().
  Vertex first() const { return first_; }
  Vertex end() const { return static_cast<Vertex>(parent_.size()); }
  const Vertex* parent() const { return parent_.data(); }

  Derived depths();
  Derived child_counts();
  Derived subtree_sizes();

  /// The number of leaves in each vertex's subtree.
  Derived leaf_counts();

  /// A zero for each vertex, for the caller to overwrite.
  Array<Vertex> zeros();

  /// Room for a double for each vertex.
  double* reals() { return reals_.reserve(end()); }

  /// The number of vertices at each depth.
  const std::vector<Vertex>& profile();

  /// The number of vertices of each degree.
  const std::vector<Vertex>& degree_counts();

  /// Entry k is the number of vertices that follow exactly k + 1 isomorphic siblings.
  const std::vector<Vertex>& twin_ranks();

  /// The number of orbits of the automorphisms. It needs as much memory as twin_ranks.
  Vertex orbits();

  /// Whether it is a tree with 0 or 2 children a vertex.
  bool is_binary();

 private:
  enum class Content : std::uint8_t { nothing, depths, child_counts, subtree_sizes, leaf_counts };

  struct Slot {
    Buffer<Vertex> values;
    Content content = Content::nothing;
    int holders = 0;
  };

  /// One that nobody holds, with room for each vertex.
  Slot& free_slot();

  /// The array that a slot still has, or else the one that build(values) writes.
  template <class Build>
  Derived derived(Content content, Build build);

  /// Writes the depths and the profile of the top, and returns its size.
  Vertex measure_top(Vertex* depth);

  View<Vertex> parent_;
  View<Segment> top_;
  Vertex first_ = 0;
  std::list<Slot> slots_;
  Buffer<double> reals_;
  std::vector<Vertex> profile_;  // This and the next are empty until they are built.
  std::vector<Vertex> degree_counts_;
  std::vector<Vertex> twin_ranks_;
  bool is_sorted_ = false;  // Whether twin_ranks_ and these two are built.
  ByDepth by_depth_;
  SortedChildren children_;
};

}  // namespace polyatree::detail
