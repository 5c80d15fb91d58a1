#include <algorithm>
#include <polyatree/symmetry.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/sorted_tree.hpp"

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

}  // namespace

std::vector<Vertex> automorphism_partition(const Tree& tree) {
  const SortedTree sorted(tree);
  const Buffer<Vertex> orbit = orbit_representatives(sorted);
  Buffer<Vertex> least;
  least.assign(tree.size(), max_vertices);
  for_range(0, tree.size(),
            [&](Vertex v) { least[orbit[v]] = std::min(least[orbit[v]], sorted.label[v]); });
  auto partition = make_vector<Vertex>(tree.size());
  for_range(0, tree.size(), [&](Vertex v) { partition[sorted.label[v]] = least[orbit[v]]; });
  return partition;
}

// An automorphism is exactly a choice, at every vertex, of a permutation of each run of twins.
Permutation random_automorphism(const Tree& tree, Rng& rng) {
  const SortedTree sorted(tree);
  const Buffer<Vertex> target = shuffle_twins(sorted, rng);
  const Buffer<Vertex> image = map_downward(sorted, [&](Vertex slot) { return target[slot]; });
  return sorted.labeled_map(image, sorted);
}

}  // namespace polyatree
