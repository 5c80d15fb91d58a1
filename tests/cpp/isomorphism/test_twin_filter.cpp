// What goes through the twin filter, against orbits from their definition.

#include <algorithm>
#include <map>
#include <polyatree/polyatree.hpp>
#include <utility>
#include <vector>

#include "base/prefetch.hpp"
#include "check.hpp"
#include "isomorphism/twin_filter.hpp"
#include "shapes.hpp"

using namespace polyatree;
using Vertices = std::vector<Vertex>;

namespace {

/// Vertices share an orbit if their parents do and their subtrees have one shape.
Vertices plain_partition(const Tree& tree) {
  Vertices order{tree.root()};
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const Vertex child : tree.children(order[done])) order.push_back(child);
  }
  std::map<Vertices, Vertex> shapes;
  Vertices shape(tree.size());
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    Vertices below;
    for (const Vertex child : tree.children(*v)) below.push_back(shape[child]);
    std::sort(below.begin(), below.end());
    shape[*v] = shapes.try_emplace(below, *v).first->second;
  }
  std::map<std::pair<Vertex, Vertex>, Vertex> orbits;
  Vertices orbit(tree.size());
  for (const Vertex v : order) {
    const Vertex above = v == tree.root() ? no_vertex : orbit[tree.parent()[v]];
    orbit[v] = orbits.try_emplace({above, shape[v]}, v).first->second;
  }
  std::map<Vertex, Vertex> least;
  for (Vertex v = 0; v < tree.size(); ++v) orbit[v] = least.try_emplace(orbit[v], v).first->second;
  return orbit;
}

void check_orbits(const Tree& given, Rng& rng) {
  for (const Tree& tree : {given, shapes::relabeled(given, rng)}) {
    CHECK(automorphism_partition(tree) == plain_partition(tree));
    CHECK(shapes::preserves(random_automorphism(tree, rng), tree, tree));
  }
}

/// A root with `count` random subtrees of `size` vertices.
Tree bush(Vertex count, Vertex size, Rng& rng) {
  Vertices parent{no_vertex};
  for (const Tree& tree : PolyaTrees(size).sample_many(count, rng)) {
    const auto top = static_cast<Vertex>(parent.size());
    for (const Vertex up : tree.parent()) parent.push_back(up == no_vertex ? 0 : top + up);
  }
  return Tree(parent);
}

}  // namespace

TEST_CASE("random trees, on both sides of each size at which the filter changes its ways") {
  Rng rng(1);
  for (const Vertex size : {detail::lookahead, 2048, detail::cached_size}) {
    for (const Vertex more : {-1, 0, 1}) {
      check_orbits(PolyaTrees(size + more).sample(rng), rng);
      check_orbits(BinaryTrees((size / 2) + more).sample(rng), rng);
    }
  }
}

TEST_CASE("few and many siblings, of which some are twins") {
  Rng rng(1);
  for (Vertex count = 1; count <= 40; ++count) {
    for (const Vertex size : {2, 4, 6, 9}) check_orbits(bush(count, size, rng), rng);
  }
  check_orbits(bush(2000, 11, rng), rng);
}

TEST_CASE("cores on both sides of the size at which it gives up") {
  Rng rng(1);
  for (const Vertex count : {2, 5, 16, 17, 18, 40}) {
    const Tree twins = bush(count, 3, rng);
    for (Vertex tail = 0; tail < 6 * count; ++tail) {
      const auto parent_of = [&](Vertex v) {
        return v <= tail ? v - 1 : tail + twins.parent()[v - tail];
      };
      check_orbits(shapes::tree_with(tail + twins.size(), parent_of), rng);
    }
  }
}

TEST_CASE("twins within twins") {
  Rng rng(1);
  Permutation perm;
  for (const Vertex length : {1, 2, 3, 4, 6, 12, 24}) {
    for (int cycle = 0; cycle < 400; ++cycle) {
      const auto first = static_cast<Vertex>(perm.size());
      for (Vertex v = 1; v <= length; ++v) perm.push_back(first + (v % length));
    }
  }
  check_orbits(random_invariant_tree(perm, 0, rng), rng);
  for (const Tree& tree : shapes::assorted(1023, rng)) check_orbits(tree, rng);
}

TEST_CASE("it gives up on long lists of scattered siblings") {
  Rng rng(1);
  constexpr Vertex hosts = 100;
  for (const bool in_a_path : {false, true}) {
    const Tree tree = shapes::tree_with(30'050, [=](Vertex v) {
      if (v > hosts) return 1 + (v % hosts);
      return in_a_path ? v - 1 : 0;
    });
    check_orbits(tree, rng);
    detail::TwinFilter filter;
    filter.assign(detail::OrderedTree(tree, 0, "the test"));
    CHECK(filter.gave_up());
  }
}

TEST_CASE("the core of a random tree is small") {
  Rng rng(1);
  const Tree tree = PolyaTrees(100'000).sample(rng);
  detail::TwinFilter filter;
  filter.assign(tree.parent());
  CHECK(!filter.gave_up());
  CHECK(filter.core().size() < 15'000);
}
