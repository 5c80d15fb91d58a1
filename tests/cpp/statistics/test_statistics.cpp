#include <algorithm>
#include <cmath>
#include <numeric>
#include <polyatree/polyatree.hpp>
#include <variant>
#include <vector>

#include "check.hpp"
#include "statistics/distances.hpp"

using namespace polyatree;
using stats::Counts;

namespace {

double entry(const stats::Column& column, std::size_t row) {
  return std::visit([=](const auto& values) { return static_cast<double>(values.at(row)); },
                    column);
}

}  // namespace

TEST_CASE("a tree with its root last") {
  const Tree tree{2, 2, 4, 4, 6, 6, no_vertex};  // (((0, 1), 3), 5)
  CHECK(stats::height(tree) == 3);
  CHECK(stats::width(tree) == 2);
  CHECK(stats::path_length(tree) == 12);
  CHECK(stats::leaves(tree) == 4);
  CHECK(stats::root_degree(tree) == 2);
  CHECK(stats::components(tree) == 1);
  CHECK(stats::max_degree(tree) == 3);
  CHECK(stats::max_children(tree) == 2);
  CHECK(stats::diameter(tree) == 4);
  CHECK(stats::mean_distance(tree) == 46.0 / 21);
  CHECK(stats::log_automorphisms(tree) == std::log(2.0));
  CHECK(stats::sackin(tree) == 9);
  CHECK(stats::cherries(tree) == 1);
  CHECK(stats::colless(tree) == 3);
  CHECK(stats::wiener(tree).low == 46);
  CHECK(stats::orbits(tree) == 6);
  CHECK(stats::strahler(tree) == 2);
  CHECK(stats::independence_number(tree) == 4);
  CHECK(stats::protected_vertices(tree) == 0);
  CHECK(std::abs(stats::log_tree_factorial(tree) - std::log(3.0 * 5 * 7)) < 1e-14);
  CHECK(stats::cophenetic(tree).high == 0);
  CHECK(stats::cophenetic(tree).low == 4);
  CHECK(stats::depths(tree) == Counts{3, 3, 2, 2, 1, 1, 0});
  CHECK(stats::profile(tree) == Counts{1, 2, 2, 2});
  CHECK(stats::subtree_sizes(tree) == Counts{1, 1, 3, 1, 5, 1, 7});
  CHECK(stats::degree_counts(tree) == Counts{0, 4, 1, 2});
  CHECK(stats::names(tree) == stats::names());
}

TEST_CASE("the vertex above a forest does not count") {
  const Forest forest{no_vertex, 3, no_vertex, no_vertex, 3, no_vertex};
  CHECK(stats::height(forest) == 1);
  CHECK(stats::width(forest) == 4);
  CHECK(stats::path_length(forest) == 2);
  CHECK(stats::leaves(forest) == 5);
  CHECK(stats::components(forest) == 4);
  CHECK(stats::max_degree(forest) == 2);
  CHECK(stats::max_children(forest) == 2);
  CHECK(stats::diameter(forest) == 2);
  CHECK(stats::sackin(forest) == 2);
  CHECK(stats::cherries(forest) == 1);
  CHECK(stats::cophenetic(forest).value() == 0);
  CHECK(std::abs(stats::log_automorphisms(forest) - std::log(12.0)) < 1e-14);
  CHECK(stats::depths(forest) == Counts{0, 1, 0, 0, 1, 0});
  CHECK(stats::profile(forest) == Counts{4, 2});
  CHECK(stats::subtree_sizes(forest) == Counts{1, 1, 1, 3, 1, 1});
  CHECK(stats::degree_counts(forest) == Counts{3, 2, 1});
}

TEST_CASE("a wide count rounds once") {
  // Rounding the low word first would make this a tie, and lose it.
  CHECK(stats::WideCount{1, (std::uint64_t{1} << 63U) + 2049}.value() == 0x1.8p64 + 4096);
}

TEST_CASE("a sample describes the trees of sample many") {
  for (const Vertex size : {1, 2, 40, 70'000}) {
    const CayleyTrees family(size);
    std::vector<std::string> names = stats::names(family);
    names.insert(names.end(), {"degree_1", "degree_99", "random_distance", "height"});
    Rng rng(1);
    Rng same = rng;
    const stats::Table table = family.sample_statistics(3, names, rng);
    const TreeBatch trees = family.sample_many(3, same);
    CHECK(table.size() == names.size() - 1);
    for (std::size_t row = 0; row < trees.size(); ++row) {
      CHECK(entry(table.at("mean_distance"), row) == stats::mean_distance(trees[row]));
      CHECK(entry(table.at("log_automorphisms"), row) == stats::log_automorphisms(trees[row]));
      CHECK(entry(table.at("cophenetic"), row) == stats::cophenetic(trees[row]).value());
      CHECK(entry(table.at("random_distance"), row) <= entry(table.at("diameter"), row));
    }
    const std::vector<double> profile = family.mean_profile(4, rng);
    CHECK(std::accumulate(profile.begin(), profile.end(), 0.0) == size);
  }
}

TEST_CASE("heavy paths give the distances of the plain walk") {
  Rng rng(2);
  for (const Vertex size : {1, 2, 3, 10, 5000}) {
    const Tree tree = PolyaTrees(size).sample(rng);
    detail::Shape shape;
    shape.assign(tree.parent());
    Rng same = rng;
    for (const std::int64_t distance : stats::random_distances(tree, 500, rng)) {
      CHECK(distance == detail::random_distance(shape, same));
    }
  }
}

TEST_CASE("arrays of one shape can be held together") {
  const Tree tree{no_vertex, 0, 0, 2};
  detail::Shape shape;
  shape.assign(tree.parent());
  const Vertex* first_memory = &shape.child_counts()[0];
  const auto depth = shape.depths();
  const auto size = shape.subtree_sizes();
  const auto zero = shape.zeros();
  CHECK(shape.twin_ranks().empty());
  CHECK(Counts{depth[0], depth[1], depth[2], depth[3]} == Counts{0, 1, 1, 2});
  CHECK(Counts{size[0], size[1], size[2], size[3]} == Counts{4, 1, 2, 1});
  CHECK(zero[3] == 0);
  CHECK(&depth[0] == first_memory);  // An array that nobody holds gives up its memory.
}

TEST_CASE("chains are measured from their start") {
  Rng rng(3);
  const Burnside method{4, Burnside::Start::star};
  const stats::Column leaves =
      follow_chains(PolyaTrees(50), 3, {"leaves"}, rng, method).at("leaves");
  const auto& values = std::get<Counts>(leaves);
  CHECK(values.size() == 15);
  CHECK(values[0] == 49);
  CHECK(values[5] == 49);
  CHECK(values[10] == 49);
  CHECK(*std::min_element(values.begin(), values.end()) < 49);
}

TEST_CASE("what does not apply is rejected") {
  Rng rng(4);
  CHECK_REJECTS("vertex 0 has 1 child", stats::colless(Tree{no_vertex, 0}));
  CHECK_REJECTS("count is -1", stats::random_distances(Tree{no_vertex}, -1, rng));
  CHECK_REJECTS("binary", PolyaTrees(3).sample_statistics(1, {"colless"}, rng));
  CHECK_REJECTS("no statistic 'degree_'", PolyaTrees(3).sample_statistics(1, {"degree_"}, rng));
  CHECK_REJECTS("forests", PolyaForests(3).sample_statistics(1, {"random_distance"}, rng));
}
