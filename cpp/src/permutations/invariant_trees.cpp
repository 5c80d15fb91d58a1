#include <polyatree/symmetry.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "permutations/code_blocks.hpp"
#include "permutations/cycles.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// Invariant trees and sigma-Pruefer codes are in bijection, so a uniform code gives a uniform
/// tree. The root of a forest is no_vertex.
Storage decode_uniform_code(View<Vertex> perm, Vertex root, Rng& rng) {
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
    for_range(0, last,
              [&](Vertex step) { entries[step] = static_cast<Vertex>(rng.below(choices)); });
    entries[last] = own + rng.below(blocks.outside_count());
    blocks.decode(entries, vectors);
  }
  if (root != no_vertex) vectors.parent[root] = no_vertex;
  link_children(vectors);
  return storage;
}

}  // namespace

Tree random_invariant_tree(View<Vertex> perm, Vertex root, Rng& rng) {
  check_permutation(perm, root);
  return decode_uniform_code(perm, root, rng).tree(root);
}

Forest random_invariant_forest(View<Vertex> perm, Rng& rng) {
  check_permutation(perm);
  return decode_uniform_code(perm, no_vertex, rng).forest();
}

}  // namespace polyatree
