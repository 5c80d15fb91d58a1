#pragma once

#include <algorithm>
#include <numeric>
#include <polyatree/polyatree.hpp>
#include <vector>

namespace shapes {

using namespace polyatree;

template <class Parent>
Tree tree_with(Vertex size, Parent parent_of) {
  std::vector<Vertex> parent(size, no_vertex);
  for (Vertex v = 1; v < size; ++v) parent[v] = parent_of(v);
  return Tree(parent);
}

/// A path, a star, a caterpillar, a complete binary tree and a random tree.
inline std::vector<Tree> assorted(Vertex size, Rng& rng) {
  return {tree_with(size, [](Vertex v) { return v - 1; }),
          tree_with(size, [](Vertex) { return 0; }),
          tree_with(size, [](Vertex v) { return (v - 1) / 2 * 2; }),
          tree_with(size, [](Vertex v) { return (v - 1) / 2; }), PolyaTrees(size).sample(rng)};
}

inline Tree relabeled(const Tree& tree, Rng& rng) {
  std::vector<Vertex> label(tree.size());
  std::iota(label.begin(), label.end(), 0);
  std::shuffle(label.begin(), label.end(), rng);
  std::vector<Vertex> parent(tree.size(), no_vertex);
  for (Vertex v = 0; v < tree.size(); ++v) {
    if (v != tree.root()) parent[label[v]] = label[tree.parent()[v]];
  }
  return Tree(parent);
}

inline bool same(View<Vertex> a, View<Vertex> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

/// Whether `map` takes each parent in `from` to the parent in `to`.
inline bool preserves(View<Vertex> map, const IndexVectors& from, const IndexVectors& to) {
  for (Vertex v = 0; v < from.size(); ++v) {
    const Vertex up = from.parent()[v];
    if (to.parent()[map[v]] != (up == no_vertex ? no_vertex : map[up])) return false;
  }
  return true;
}

}  // namespace shapes
