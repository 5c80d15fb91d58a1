#include <polyatree/polyatree.hpp>
#include <stdexcept>
#include <vector>

#include "check.hpp"
#include "shapes.hpp"

using namespace polyatree;
using shapes::same;
using Vertices = std::vector<Vertex>;

TEST_CASE("the three vectors") {
  const Tree tree{2, 2, -1, 0};
  CHECK(tree.root() == 2);
  CHECK(same(tree.first_child(), Vertices{3, -1, 0, -1}));
  CHECK(same(tree.next_sibling(), Vertices{1, -1, -1, -1}));
  CHECK(tree.children(2) == Vertices{0, 1});
  CHECK(tree.rerooted(3) == Tree{3, 2, 0, -1});
}

TEST_CASE("bad parents are named") {
  CHECK_REJECTS("parent[1] is 7", Tree{-1, 7});
  CHECK_REJECTS("parent[1] is -2", Tree{-1, -2});
  CHECK_REJECTS("cycle", Tree{-1, 2, 1});
  CHECK_REJECTS("root", Tree{-1, -1});
  CHECK_REJECTS("cycle", Forest{-1, 1});
  CHECK(!check::thrown([] { Tree(Vertices{}).root(); }).empty());
  CHECK(!check::thrown([] { Tree{-1, 0}.children(2); }).empty());
  CHECK(!check::thrown([] { Tree{-1, 0}.rerooted(-1); }).empty());
}

// Cayley's formula counts the arrays that must pass.
TEST_CASE("exactly the trees and forests are accepted") {
  int trees = 0;
  int forests = 0;
  for (int digits = 0; digits < 7 * 7 * 7 * 7; ++digits) {
    Vertices parent;
    for (int rest = digits; parent.size() < 4; rest /= 7) parent.push_back((rest % 7) - 2);
    trees += check::thrown([&] { Tree(parent).size(); }).empty();
    forests += check::thrown([&] { Forest(parent).size(); }).empty();
  }
  CHECK(trees == 4 * 4 * 4);
  CHECK(forests == 5 * 5 * 5);
}

TEST_CASE("a forest comes apart") {
  const Forest forest{2, -1, -1, 1, 0};
  CHECK(forest.roots() == Vertices{1, 2});
  CHECK(forest.trees() == std::vector{Tree{-1, 0}, Tree{1, -1, 0}});
  CHECK(forest.with_root() == Tree{-1, 3, 0, 0, 2, 1});
}

TEST_CASE("a tree outlives its batch") {
  const Tree tree = TreeBatch(Vertices{-1, 0, 0, -1, 0, 1}, 3)[1];
  CHECK(tree == Tree{-1, 0, 1});
  CHECK(same(tree.first_child(), Vertices{1, 2, -1}));
  CHECK(!check::thrown<std::out_of_range>([] { TreeBatch(Vertices{-1}, 1)[1]; }).empty());
}

TEST_CASE("the portable product is the wide one") {
  Rng rng(1);
  for (int round = 0; round < 1000; ++round) {
    const auto [a, b, unused] = rng.key();
    CHECK(detail::multiply_by_halves(a, b).high == detail::multiply(a, b).high);
  }
}
