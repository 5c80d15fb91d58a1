#include <polyatree/polyatree.hpp>
#include <set>
#include <string>
#include <vector>

#include "check.hpp"

using namespace polyatree;

TEST_CASE("from NEXUS to a rooted tree") {
  const auto trees =
      loads("#NEXUS begin trees; translate 1 a_b, 2 c; tree t = ((1:1,2:2)90:4,d:3,e:5); end;");
  REQUIRE(trees.size() == 1);
  const auto& [tree, names] = trees[0];
  CHECK(tree.lengths()[1] == 4);
  CHECK(tree == tree.with_lengths({}));
  const Rooted rooted = rooted_above(trees[0], std::vector<Vertex>{2});
  CHECK(dumps(rooted.tree, Format::newick, rooted.names) ==
        "(((d:3,e:5)90:4,c:2):0.5,'a b':0.5);\n");
  CHECK(rooted.notice.empty());
  const Rooted turned = rerooted(trees[0], 1);
  CHECK(dumps(turned.tree, Format::newick, turned.names) == "((d:3,e:5)90:4,'a b':1,c:2);\n");
  CHECK(loads(dumps(tree, Format::nexus, names))[0].names == names);
  CHECK_REJECTS("not one side of an edge", rooted_above(trees[0], std::vector<Vertex>{2, 4}));
  CHECK_REJECTS("2 lengths for 6 vertices", trees[0].tree.with_lengths({1, 2}));
}

TEST_CASE("the null models draw the members that they list") {
  for (const int leaves : {1, 2, 5}) {
    const Phylogenies pda(leaves);
    const YuleTrees yule(leaves);
    for (const BinaryFamily* family : std::vector<const BinaryFamily*>{&pda, &yule}) {
      std::set<std::string> listed;
      std::set<std::string> drawn;
      Rng rng(1);
      for (const Tree& tree : *family) listed.insert(dumps(tree, Format::parents));
      for (const Tree& tree : family->sample_many(5000, rng)) {
        CHECK(tree.parent()[tree.root()] == no_vertex);
        drawn.insert(dumps(tree, Format::parents));
      }
      CHECK(drawn == listed);
    }
  }
}
