#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <polyatree/random.hpp>
#include <vector>

#include "enumeration/enumerator.hpp"
#include "sampling/exact/cayley_shape.hpp"
#include "sampling/exact/series.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// Sizes at which the exact samplers change their way of working, though not their law. Tests lower
/// them to take the paths of huge trees through trees small enough to enumerate.
struct Thresholds {
  Vertex block_size = CayleyShape::max_block_size;

  /// Trees in bundles of more vertices than this come from the sampler, even if a list has them.
  Vertex listed_size = max_bundle;
};

/// All trees of a family up to some size.
class TreeLists {
 public:
  struct Trees {
    Vertex count = 0;
    std::vector<Vertex> parents;  ///< One array after another.
  };

  /// For the sizes 1, 1 + step, ..., most.
  TreeLists(std::unique_ptr<Enumerator> (*all_trees)(Vertex), Vertex most, Vertex step);

  Vertex most() const { return static_cast<Vertex>(by_size_.size() - 1); }
  const Trees& operator[](Vertex size) const { return by_size_[size]; }

 private:
  std::vector<Trees> by_size_;
};

/// Uniform trees for the insides of bundles. One object serves one thread.
class SmallTrees {
 public:
  using MakeSampler = std::unique_ptr<Sampler> (*)(Vertex size, Thresholds);

  SmallTrees(const TreeLists& lists, MakeSampler make_sampler, Thresholds thresholds)
      : lists_(&lists),
        listed_size_(std::min(lists.most(), thresholds.listed_size)),
        make_sampler_(make_sampler),
        thresholds_(thresholds) {}

  /// An ordered parent array of at most max_bundle vertices, valid until the next call.
  const Vertex* draw(Vertex size, Rng& rng) {
    if (size > listed_size_) return draw_by_sampler(size, rng);
    const TreeLists::Trees& all = (*lists_)[size];
    return all.parents.data() + (static_cast<std::ptrdiff_t>(rng.below(all.count)) * size);
  }

 private:
  const Vertex* draw_by_sampler(Vertex size, Rng& rng);

  const TreeLists* lists_;
  Vertex listed_size_;
  MakeSampler make_sampler_;
  Thresholds thresholds_;
  std::map<Vertex, std::unique_ptr<Sampler>> samplers_;  ///< By size, made when first needed.
  std::array<Vertex, max_bundle> drawn_{};
};

/// Writes copies of `tree` as the vertices from `begin` on, each with its root below `host`, and
/// returns the vertex after them.
inline Vertex hang_copies(const Vertex* tree, Vertex size, Vertex copies, Vertex host, Vertex begin,
                          Vertex* parent) {
  for (; copies > 0; --copies, begin += size) {
    parent[begin] = host;
    for (Vertex v = 1; v < size; ++v) parent[begin + v] = begin + tree[v];
  }
  return begin;
}

}  // namespace polyatree::detail
