#include <numeric>
#include <polyatree/polyatree.hpp>
#include <stdexcept>
#include <vector>

#include "check.hpp"

using namespace polyatree;
using stats::Counts;

namespace {

std::uint64_t checksum(const IndexVectors& member) {
  std::uint64_t sum = 0;
  for (const auto vector : {member.parent(), member.first_child(), member.next_sibling()}) {
    for (const Vertex entry : vector) sum = (31 * sum) + static_cast<std::uint64_t>(entry);
  }
  return sum >> 1U;
}

template <class Member>
void check_functions(const FamilyOf<Member>& family, const Method& method = Exact{}) {
  const stats::Functions<Member> own{{"sum", checksum},
                                     {"half", [](const auto& each) { return each.size() / 2.0; }}};
  const SampleOptions options{3, 5};
  Rng rng(1);
  Rng same = rng;
  const stats::Table table = family.sample_statistics(300, {"height"}, own, rng, method, options);
  const Batch<Member> batch = family.sample_many(300, same, method, options);
  CHECK(table == stats::table(batch, {"height"}, own));
  CHECK(std::get<Counts>(table.at("sum"))[7] == static_cast<std::int64_t>(checksum(batch[7])));
  CHECK(std::get<std::vector<double>>(table.at("half"))[0] == family.size() / 2.0);
}

}  // namespace

TEST_CASE("functions get the members of sample_many") {
  check_functions(PolyaTrees(300));
  check_functions(PolyaTrees(20), Burnside{3});
  check_functions(CayleyTrees(300));
  check_functions(FreeTrees(300));
  check_functions(FreeTrees(300, Degrees::at_most(4)));
  check_functions(PolyaForests(300));
  check_functions(BinaryTrees(300));
  check_functions(Phylogenies(300));
  check_functions(YuleTrees(300));
}

TEST_CASE("functions follow chains") {
  Rng rng(1);
  const auto leaves = [](const Forest& forest) { return stats::leaves(forest); };
  const stats::Table table =
      follow_chains(PolyaForests(50), 40, {"leaves"}, {{"own", leaves}}, rng);
  CHECK(table.at("own") == table.at("leaves"));
}

TEST_CASE("a function that throws is named with its tree") {
  Rng rng(1);
  int calls = 0;
  const auto third_fails = [&](const Tree&) {
    return ++calls < 3 ? 0 : throw std::domain_error("no");
  };
  try {
    PolyaTrees(9).sample_statistics(5, {}, {{"f", third_fails}}, rng, Exact{}, {1, 10});
    FAIL("nothing was thrown");
  } catch (const stats::FunctionError& error) {
    CHECK(error.index() == 12);
    CHECK(std::string(error.what()) == "f failed on tree 12: no");
    CHECK_THROWS_AS(std::rethrow_if_nested(error), std::domain_error);
  }
  CHECK_THROWS_AS(PolyaTrees(9).sample_statistics(1, {"height"}, {{"height", checksum}}, rng),
                  std::invalid_argument);
}

TEST_CASE("profiles") {
  for (const std::int64_t size : {1LL, 2LL, 100LL, 5000LL, 3'000'000'000LL}) {
    const PolyaForests family(size);
    const Profiles profiles(family);
    Rng rng(1);
    Rng same = rng;
    const Counts profile = profiles.sample(rng);
    CHECK(std::accumulate(profile.begin(), profile.end(), std::int64_t{0}) ==
          family.vertex_count());
    const stats::Table table = profiles.sample_statistics(3, {"height"}, same, {2});
    CHECK(std::get<Counts>(table.at("height"))[0] + 1 == static_cast<std::int64_t>(profile.size()));
  }
  Rng rng(1);
  CHECK_THROWS_AS(PolyaTrees(Profiles::max_vertices).sample(rng), std::invalid_argument);
  CHECK_THROWS_AS(Profiles(FreeTrees(5)), std::invalid_argument);
}
