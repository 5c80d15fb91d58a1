// Cycles are added from the shortest up. The first leaf of a new cycle may go on the edge above any
// of the 2m - 1 vertices so far, and invariance settles the rest: if that edge has r images, each
// gets a complete binary tree on every r-th leaf of the cycle. Taking the cycle away undoes this,
// so each tree arises once, and the choices multiply to the formula of Billey, Konvalinka and
// Matsen.

#include "permutations/phylogenies.hpp"

#include <polyatree/symmetry.hpp>
#include <utility>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace detail {
namespace {

class Phylogeny {
 public:
  Phylogeny(Vertex leaves, Vertex* parent, Vertex* image)
      : leaves_(leaves), next_inner_(leaves), parent_(parent), image_(image) {}

  Vertex root() const { return root_; }

  void add_cycle(Vertex length, Rng& rng) {
    const Vertex cycle = placed_;
    make_orbit(cycle, length);
    placed_ += length;
    if (cycle == 0) {
      root_ = pair_off(cycle, length, 1);
      parent_[root_] = no_vertex;
      return;
    }
    Vertex edge = rng.below((2 * cycle) - 1);
    if (edge >= cycle) edge += leaves_ - cycle;
    Vertex period = 1;
    for (Vertex v = image_[edge]; v != edge; v = image_[v]) ++period;
    const Vertex tops = pair_off(cycle, length, period);
    const Vertex joints = new_orbit(period);
    if (edge == root_) root_ = joints;
    for_range(0, period, [&](Vertex phase) {
      parent_[joints + phase] = std::exchange(parent_[edge], joints + phase);
      parent_[tops + phase] = joints + phase;
      edge = image_[edge];
    });
  }

 private:
  void make_orbit(Vertex first, Vertex length) {
    for_range(first, first + length, [&](Vertex v) { image_[v] = v + 1; });
    image_[first + length - 1] = first;
  }

  Vertex new_orbit(Vertex length) {
    make_orbit(next_inner_, length);
    return std::exchange(next_inner_, next_inner_ + length);
  }

  /// Gives opposite vertices of an orbit a parent, until an orbit of `period` vertices is on top.
  Vertex pair_off(Vertex orbit, Vertex length, Vertex period) {
    for (; length > period; length /= 2) {
      const Vertex above = new_orbit(length / 2);
      for_range(0, length,
                [&](Vertex phase) { parent_[orbit + phase] = above + (phase % (length / 2)); });
      orbit = above;
    }
    return orbit;
  }

  Vertex leaves_;
  Vertex placed_ = 0;
  Vertex next_inner_;
  Vertex root_ = no_vertex;
  Vertex* parent_;
  Vertex* image_;
};

}  // namespace

Vertex draw_invariant_phylogeny(const CycleType& type, Rng& rng, Vertex* parent, Vertex* image) {
  Phylogeny tree(type.back().end(), parent, image);
  for (const CycleBlock& block : type) {
    for_range(0, block.count, [&](Vertex /*cycle*/) { tree.add_cycle(block.length, rng); });
    count_work(block.points());
  }
  return tree.root();
}

}  // namespace detail

Tree random_invariant_phylogeny(View<Vertex> perm, Rng& rng) {
  using namespace detail;
  check_permutation(perm);
  const Vertex size = checked_size((2 * perm.size()) - 1, "the number of vertices");
  require_memory((tree_bytes_per_vertex + 6) * size, "the invariant tree");
  const Cycles cycles(perm, no_vertex);
  for (const CycleBlock& block : cycles.type) {
    if ((block.length & (block.length - 1)) == 0) continue;
    reject("vertex ", cycles.vertex[block.start], " is on a cycle of length ", block.length,
           ", but only cycles whose lengths are powers of 2 preserve a binary tree");
  }
  const Storage storage(size);
  const Vectors tree = storage.vectors();
  Vertex* by_place = tree.first_child;  // These two are free until the children are linked.
  const Vertex root = draw_invariant_phylogeny(cycles.type, rng, by_place, tree.next_sibling);
  for_range(0, size, [&, leaves = static_cast<Vertex>(perm.size())](Vertex v) {
    tree.parent[v < leaves ? cycles.vertex[v] : v] = by_place[v];
  });
  link_children(tree);
  return storage.tree(root);
}

}  // namespace polyatree
