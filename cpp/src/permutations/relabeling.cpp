#include "permutations/relabeling.hpp"

#include <polyatree/tree.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "permutations/cycles.hpp"
#include "tree/lengths.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

namespace {

Storage renamed(const IndexVectors& old, View<Vertex> perm) {
  if (perm.size() != static_cast<std::size_t>(old.size())) {
    reject("the length of perm is ", perm.size(), ", but the tree has ", vertices(old.size()));
  }
  check_permutation(perm);
  require_memory(tree_bytes_per_vertex * old.size(), "the tree");
  const Storage storage(old.size());
  const Vectors tree = storage.vectors();
  for_range(0, old.size(), [&, up = old.parent()](Vertex v) {
    tree.parent[perm[v]] = up[v] == no_vertex ? no_vertex : perm[up[v]];
  });
  link_children(tree);
  return storage;
}

std::vector<double> moved_lengths(const IndexVectors& old, View<Vertex> perm) {
  if (old.lengths().empty()) return {};
  const std::vector<Vertex> source = inverse_of(perm);
  return lengths_of(old, old.size(), [&](Vertex v) { return source[v]; });
}

}  // namespace

std::vector<Vertex> detail::inverse_of(View<Vertex> perm) {
  const auto size = static_cast<Vertex>(perm.size());
  require_memory(1.0 * sizeof(Vertex) * size, "the permutation");
  std::vector<Vertex> inverse = make_vector<Vertex>(size);
  for_range(0, size, [&](Vertex v) { inverse[perm[v]] = v; });
  return inverse;
}

std::vector<Vertex> detail::random_permutation(Vertex size, Rng& rng) {
  require_memory(1.0 * sizeof(Vertex) * size, "the permutation");
  std::vector<Vertex> perm = make_vector<Vertex>(size);
  for_range(0, size, [&](Vertex v) {
    const Vertex other = rng.below(v + 1);
    perm[v] = perm[other];
    perm[other] = v;
  });
  return perm;
}

Tree Tree::relabeled(View<Vertex> perm) const {
  const Storage storage = renamed(*this, perm);
  return storage.tree(perm[root_]).with_lengths(moved_lengths(*this, perm));
}

Forest Forest::relabeled(View<Vertex> perm) const {
  const Storage storage = renamed(*this, perm);
  return storage.forest().with_lengths(moved_lengths(*this, perm));
}

Tree Tree::relabeled(Rng& rng) const { return relabeled(random_permutation(size(), rng)); }
Forest Forest::relabeled(Rng& rng) const { return relabeled(random_permutation(size(), rng)); }

}  // namespace polyatree
