#include <map>
#include <polyatree/polyatree.hpp>
#include <vector>

#include "check.hpp"
#include "shapes.hpp"

using namespace polyatree;
using shapes::preserves;
using Vertices = std::vector<Vertex>;

namespace {

/// Every shape up to 7 vertices and some large ones, each with its own and with random labels.
std::vector<Tree> specimens(Rng& rng) {
  std::vector<Tree> trees = shapes::assorted(70'000, rng);
  for (Vertex size = 1; size <= 7; ++size) {
    for (const Tree& tree : PolyaTrees(size)) trees.push_back(tree);
  }
  for (const Tree& tree : std::vector(trees)) trees.push_back(shapes::relabeled(tree, rng));
  return trees;
}

}  // namespace

TEST_CASE("half steps preserve each other") {
  Rng rng(1);
  for (const Tree& tree : specimens(rng)) {
    const Permutation perm = random_automorphism(tree, rng);
    CHECK(preserves(perm, tree, tree));
    const Vertices orbit = automorphism_partition(tree);
    for (Vertex v = 0; v < tree.size(); ++v) {
      CHECK(orbit[perm[v]] == orbit[v]);
      CHECK(orbit[v] <= v);
    }
    const Tree next = random_invariant_tree(perm, tree.root(), rng);
    CHECK(Tree(next.parent()).root() == tree.root());
    CHECK(preserves(perm, next, next));
    const Forest forest = random_invariant_forest(perm, rng);
    CHECK(preserves(perm, Forest(forest.parent()), forest));

    CHECK(codes::from_sigma_prufer(codes::to_sigma_prufer(next, perm), perm, next.root()) == next);
    CHECK(codes::forest_from_sigma_prufer(codes::to_sigma_prufer(forest, perm), perm) == forest);
    const codes::DecoratedCode code = codes::to_decorated_prufer(forest, perm);
    const codes::DecoratedForest decoded = codes::from_decorated_prufer(code.code, code.labels);
    CHECK(decoded.forest == forest);
    CHECK(decoded.labels == perm);
    if (tree.size() > 1) CHECK(codes::from_prufer(codes::to_prufer(tree), tree.root()) == tree);
  }
}

TEST_CASE("isomorphisms and generators") {
  Rng rng(1);
  for (const Tree& tree : specimens(rng)) {
    const Tree copy = shapes::relabeled(tree, rng);
    CHECK(preserves(find_isomorphism(tree, copy).value_or(Vertices(tree.size())), tree, copy));
    const Tree turned = copy.rerooted(rng.below(copy.size()));
    CHECK(canonical_form(tree, false) == canonical_form(turned.rerooted(centre(turned)[0])));
    std::size_t moved = 0;
    for (const SparsePermutation& each : automorphism_generators(tree)) moved += each.moved.size();
    CHECK(2 * moved < 5 * tree.parent().size());
    CHECK((moved == 0) == (automorphism_count(tree).factorials.empty()));
  }
}

TEST_CASE("known groups") {
  const Tree star = shapes::tree_with(26, [](Vertex) { return 0; });
  CHECK(automorphism_count(star).decimal() == "15511210043330985984000000");
  const Tree path{-1, 0, 1, 2};
  CHECK(automorphism_count(path).decimal() == "1");
  CHECK(automorphism_count(path, false).decimal() == "2");
  CHECK(!is_isomorphic(path, path.rerooted(1)));
  CHECK(is_isomorphic(path, path.rerooted(1), false));
  CHECK(cycle_type(Vertices{1, 0, 2, 4, 3}) == std::map<Vertex, Vertex>{{1, 1}, {2, 2}});
}

TEST_CASE("a chain is repeated steps") {
  Rng rng(1);
  Rng twin = rng;
  Tree state{-1, 0, 0, 0, 0, 0, 0};
  int steps = 0;
  for (const Tree& tree : burnside_chain(state, rng)) {
    state = burnside_step(state, twin);
    CHECK(tree == state);
    if (++steps == 20) break;
  }
}

TEST_CASE("phylogenies are binary") {
  Rng rng(1);
  const Tree tree = random_invariant_phylogeny(Vertices{0, 2, 1, 4, 5, 6, 3}, rng);
  CHECK(Tree(tree.parent()).size() == 13);
  for (Vertex v = 0; v < 13; ++v) CHECK(tree.children(v).size() == (v < 7 ? 0U : 2U));
}

TEST_CASE("bad permutations") {
  Rng rng(1);
  CHECK_REJECTS("perm[2]", random_invariant_tree(Vertices{0, 1, 1}, 0, rng));
  CHECK_REJECTS("perm[1] is 5", random_invariant_forest(Vertices{0, 5}, rng));
  CHECK_REJECTS("root", random_invariant_tree(Vertices{1, 0}, 0, rng));
  CHECK_REJECTS("length 3", random_invariant_phylogeny(Vertices{1, 2, 0}, rng));
}

// Whatever a decoder is given, it rejects it or gives the tree that has that code.
TEST_CASE("decoders take any numbers") {
  Rng rng(1);
  const Vertices perm{0, 1, 3, 2, 5, 6, 7, 4};
  int accepted = 0;
  for (int round = 0; round < 5000; ++round) {
    Vertices code(2 + rng.below(3));
    for (Vertex& entry : code) entry = rng.below(11) - 2;
    accepted += check::thrown([&] {
                  CHECK(codes::to_sigma_prufer(codes::from_sigma_prufer(code, perm), perm) == code);
                }).empty();
    accepted += check::thrown([&] {
                  const Forest forest = codes::forest_from_sigma_prufer(code, perm);
                  CHECK(codes::to_sigma_prufer(forest, perm) == code);
                }).empty();
    check::thrown([&] { CHECK(codes::to_prufer(codes::from_prufer(code)) == code); });
  }
  CHECK(accepted > 0);
}
