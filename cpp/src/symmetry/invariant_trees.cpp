#include <polyatree/symmetry.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "codes/cycle_forest.hpp"
#include "tree/cycles.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

// Invariant trees and sigma-Pruefer codes are in bijection, so a uniform code gives a uniform tree.
Tree random_invariant_tree(View<Vertex> perm, Vertex root, Rng& rng) {
  constexpr double bytes_per_vertex = tree_bytes_per_vertex + 14;
  require_memory(bytes_per_vertex * static_cast<double>(perm.size()), "the invariant tree");
  check_permutation(perm);
  const auto size = static_cast<Vertex>(perm.size());
  check_vertex(root, size, "root");
  if (perm[root] != root) {
    reject("perm[", root, "] is ", perm[root], ", but perm must fix the root ", root);
  }

  const Cycles cycles(perm, root);
  const Storage storage(size);
  const Vectors vectors = storage.vectors();
  Vertex* entries = vectors.next_sibling;  // Free until the children are linked.
  CycleForestDecoder decoder(cycles, root, vectors.parent);
  while (decoder.next_block()) {
    const Vertex last = decoder.block().count - 1;
    const Vertex own = decoder.block().points();
    const Vertex choices = own + decoder.host_count();
    for_range(0, last, [&](Vertex step) { entries[step] = rng.below(choices); });
    entries[last] = own + rng.below(decoder.host_count());
    decoder.decode(entries);
  }
  link_children(vectors);
  return storage.tree(root);
}

}  // namespace polyatree
