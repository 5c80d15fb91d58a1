#include <algorithm>
#include <optional>
#include <polyatree/symmetry.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/prefetch.hpp"
#include "isomorphism/sorted_tree.hpp"
#include "isomorphism/twin_filter.hpp"
#include "tree/ordered_tree.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// The automorphism-like map that sends the child in slot s of a vertex to the child in slot
/// target(s) of the vertex's image, where target(s) is the slot of one of its twins, or s.
template <class Target>
Buffer<Vertex> map_downward(const SortedTree& tree, Target target) {
  Buffer<Vertex> image(tree.size());
  image[0] = 0;
  for_range(1, tree.size(), [&](Vertex slot) {
    const Vertex v = tree.children.child(slot);
    const Vertex up = tree.parent(v);
    image[v] = tree.children.child(tree.same_slot(target(slot), up, image[up]));
  });
  return image;
}

/// One vertex of each orbit. By Colbourn and Booth, two vertices share an orbit exactly if their
/// parents do and their subtrees are isomorphic.
Buffer<Vertex> orbit_representatives(const SortedTree& tree) {
  Vertex first_twin = 0;
  return map_downward(tree, [&](Vertex slot) {
    return first_twin = choose(tree.children.is_twin(slot), first_twin, slot);
  });
}

/// A permutation of the slots that is uniform within each run of twins (Fisher-Yates, inside out).
Buffer<Vertex> shuffle_twins(const SortedTree& tree, Rng& rng) {
  Buffer<Vertex> target(tree.size());
  Vertex first_twin = 0;
  for_range(0, tree.size(), [&](Vertex slot) {
    target[slot] = slot;
    if (tree.children.is_twin(slot)) {
      std::swap(target[slot], target[first_twin + rng.below(slot - first_twin + 1)]);
    } else {
      first_twin = slot;
    }
  });
  return target;
}

/// The filter's core, if there is one, or the whole tree in place of a filter that gave up. But for
/// the root, its labels are those of the given tree.
std::optional<SortedTree> sorted_core(const OrderedTree& tree, TwinFilter& filter) {
  const bool is_whole = filter.gave_up();
  if (!is_whole && filter.core().size() == 1) return std::nullopt;
  if (is_whole) filter = {};
  SortedTree core(is_whole ? tree.parent() : filter.core());
  if (!is_whole) core.children.separate_children_of_root();
  for_range(1, core.size(), [&](Vertex v) {
    core.label[v] = tree.label(is_whole ? core.label[v] : filter.origin(core.label[v]));
  });
  return core;
}

/// The identity on a tree's vertices, but for those that can move. Calls on_bunch(leaves, count,
/// map) with the labels of each bunch, and then on_core(core, map).
template <class OnBunch, class OnCore>
std::vector<Vertex> map_of_movable(const Tree& tree, OnBunch on_bunch, OnCore on_core) {
  constexpr double bytes_per_vertex =
      std::max(TwinFilter::bytes_per_vertex, SortedTree::bytes_per_vertex(Order::any));
  const OrderedTree ordered(tree, bytes_per_vertex * tree.size(), "finding the tree's symmetries");
  TwinFilter filter;
  filter.assign(ordered);
  const std::optional<SortedTree> core = sorted_core(ordered, filter);

  auto map = make_vector<Vertex>(tree.size());
  for_range(0, tree.size(), [&](Vertex v) { map[v] = v; });
  filter.for_bunches([&](Vertex count, const Vertex* leaves) {
    for (const Vertex ahead : {0, 1, 2}) prefetch(map.data(), leaves[lookahead - ahead]);
    on_bunch(leaves, count, map);
  });
  if (core) on_core(*core, map);
  return map;
}

}  // namespace

std::vector<Vertex> automorphism_partition(const Tree& tree) {
  const auto on_bunch = [](const Vertex* leaves, Vertex count, std::vector<Vertex>& partition) {
    const Vertex least = *std::min_element(leaves, leaves + count);
    for_range(0, count, [&](Vertex index) { partition[leaves[index]] = least; });
  };
  return map_of_movable(tree, on_bunch, [](const SortedTree& core, std::vector<Vertex>& partition) {
    const Buffer<Vertex> orbit = orbit_representatives(core);
    Buffer<Vertex> least;
    least.assign(core.size(), max_vertices);
    for_range(1, core.size(),
              [&](Vertex v) { least[orbit[v]] = std::min(least[orbit[v]], core.label[v]); });
    for_range(1, core.size(), [&](Vertex v) { partition[core.label[v]] = least[orbit[v]]; });
  });
}

// An automorphism is exactly a choice, at every vertex, of a permutation of each run of twins.
Permutation random_automorphism(const Tree& tree, Rng& rng) {
  const auto on_bunch = [&](const Vertex* leaves, Vertex count, Permutation& perm) {
    for_range(1, count, [&](Vertex index) {
      std::swap(perm[leaves[index]], perm[leaves[rng.below(index + 1)]]);
    });
  };
  return map_of_movable(tree, on_bunch, [&](const SortedTree& core, Permutation& perm) {
    const Buffer<Vertex> target = shuffle_twins(core, rng);
    const Buffer<Vertex> image = map_downward(core, [&](Vertex slot) { return target[slot]; });
    for_range(1, core.size(), [&](Vertex v) { perm[core.label[v]] = core.label[image[v]]; });
  });
}

}  // namespace polyatree
