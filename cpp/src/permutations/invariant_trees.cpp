#include "permutations/invariant_trees.hpp"

#include <polyatree/symmetry.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/prefetch.hpp"
#include "permutations/code_blocks.hpp"
#include "permutations/cycles.hpp"

namespace polyatree {

using namespace detail;

// Invariant trees and sigma-Pruefer codes are in bijection, so a uniform code gives a uniform tree.
Storage detail::draw_invariant(View<Vertex> perm, Vertex root, Rng& shared_rng) {
  Rng rng = shared_rng;  // A local stays in registers.
  const auto size = static_cast<Vertex>(perm.size());
  require_memory((tree_bytes_per_vertex + 12) * size, "the invariant tree");
  const Cycles cycles(perm, root);
  const Storage storage(size);
  const Vectors vectors = storage.vectors();
  Vertex* entries = vectors.next_sibling;  // Free until the children are linked.
  for (CodeBlocks blocks(cycles, root); blocks.next();) {
    const Vertex last = blocks.block().count - 1;
    const Vertex own = blocks.block().points();
    const std::int64_t choices = std::int64_t{own} + blocks.outside_count();
    for_range(0, last, [&](Vertex step) {
      stream_up(step, entries);
      entries[step] = static_cast<Vertex>(rng.below(choices));
    });
    entries[last] = own + rng.below(blocks.outside_count());
    blocks.decode(entries, vectors);
  }
  shared_rng = rng;
  if (root != no_vertex) vectors.parent[root] = no_vertex;
  link_children(vectors);
  return storage;
}

Tree random_invariant_tree(View<Vertex> perm, Vertex root, Rng& rng) {
  check_permutation(perm, root);
  return draw_invariant(perm, root, rng).tree(root);
}

Forest random_invariant_forest(View<Vertex> perm, Rng& rng) {
  check_permutation(perm);
  return draw_invariant(perm, no_vertex, rng).forest();
}

}  // namespace polyatree
