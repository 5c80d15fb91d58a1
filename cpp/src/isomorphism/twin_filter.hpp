#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "kernels/kernels.hpp"
#include "tree/ordered_tree.hpp"

namespace polyatree::detail {

/// Narrows down the vertices that automorphisms can move, which in a random tree are few: *bunches*
/// of sibling leaves, and a *core* of subtrees that may have a twin. All others are fixed.
///
/// Isomorphic subtrees have equal hashes, so no twin is missed. A hash decides nothing else. Two
/// subtrees that share one by chance make the core larger, and SortedChildren tells them apart.
class TwinFilter {
 public:
  static constexpr double bytes_per_vertex = 30;

  /// Worst-case O(n). It keeps no reference to the array.
  void assign(View<Vertex> ordered) { assign(ordered, nullptr); }

  /// Also lists the leaves of each bunch, by their labels. It then frees half of its memory.
  void assign(const OrderedTree& tree) {
    assign(tree.parent(), &tree);
    nodes_ = {};
  }

  /// Whether the tree is so symmetric or so wide that it is cheaper to sort all of it. Then there
  /// are no bunches, and the core means nothing.
  bool gave_up() const { return core_size_ > most_in_core_ || jumps_left_ < 0; }

  /// Calls visit(count, leaves) for each fixed vertex that has two or more leaves as children. If
  /// they are listed, they are followed by `lookahead` more numbers, for prefetching.
  template <class Visit>
  void for_bunches(Visit visit) const {
    const Vertex* leaves = leaves_.data();
    for_range(0, bunch_count_, [&](Vertex index) {
      const auto [host, count] = bunches_[index];
      if (!is_in_core_[host]) visit(count, leaves);
      if (leaves != nullptr) leaves += count;
      if (count > few) count_work(count);
    });
  }

  /// An ordered array. Vertex 0 stands for nothing, its children for fixed vertices, and the rest
  /// for whole subtrees below those.
  View<Vertex> core() const { return {core_.data(), static_cast<std::size_t>(core_size_)}; }

  /// The vertex that one of the core stands for, from 1 on.
  Vertex origin(Vertex vertex) const { return origin_[vertex]; }

 private:
  /// More children than this are rare in a random tree.
  static constexpr Vertex few = 16;

  /// What a vertex gathers from its children. Vertex 0 is nobody's child, so it ends a list.
  struct Node {
    std::uint64_t sum;   ///< Of the inner children's hashes, and in the low half the leaves.
    std::uint32_t next;  ///< First a bit for each inner child's hash, and then the next sibling.
    Vertex first_child;
  };

  struct Bunch {
    Vertex host;
    Vertex count;
  };

  template <class Visit>
  void for_children(Vertex vertex, Visit visit);

  void assign(View<Vertex> ordered, const OrderedTree* labels);
  void gather(Range vertices, const Vertex* parent);
  void fetch_batch(std::size_t first) const;
  void add_candidates(Vertex host);
  void add_to_core(Vertex vertex, Vertex above);

  Buffer<Node> nodes_;
  Buffer<Bunch> bunches_;
  Vertex bunch_count_ = 0;
  Buffer<Vertex> leaves_;
  std::vector<Vertex> suspects_;  ///< The vertices with two inner children on one bit.

  std::vector<bool> is_in_core_;
  Buffer<Vertex> core_;
  Buffer<Vertex> origin_;
  Vertex core_size_ = 0;

  Vertex most_in_core_ = 0;
  std::int64_t jumps_left_ = 0;  ///< Long ones in long lists of children, which wait for memory.
};

}  // namespace polyatree::detail
