#include <chrono>
#include <cstdint>
#include <iterator>
#include <polyatree/polyatree.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <thread>
#include <variant>
#include <vector>

#include "check.hpp"
#include "shapes.hpp"

using namespace polyatree;
using shapes::same;

namespace {

/// Valid members, the same on any number of threads, and the ones that statistics describe.
template <class Member>
void check_samples(const FamilyOf<Member>& family, std::int64_t count, const Method& method) {
  const Rng seed(family.size());
  Rng rng = seed;
  const Batch<Member> batch = family.sample_many(count, rng, method, {1});
  CHECK(same(batch.parent(), family.sample_many(count, rng = seed, method, {3}).parent()));
  CHECK(family.sample(rng = seed, method, {2, batch.size() - 1}) == batch[batch.size() - 1]);
  const stats::Table table = family.sample_statistics(count, {"path_length"}, rng = seed, method);
  auto path_length = std::get<stats::Counts>(table.at("path_length")).begin();
  for (const Member& member : batch) {
    const Member checked(member.parent());
    CHECK(same(checked.first_child(), member.first_child()));
    CHECK(same(checked.next_sibling(), member.next_sibling()));
    CHECK(stats::path_length(member) == *path_length++);
  }
}

void check_families(Vertex size, std::int64_t count) {
  check_samples(CayleyTrees(size), count, Exact{});
  check_samples(FreeTrees(size), count, Exact{});
  for (const Method& method : std::vector<Method>{Exact{}, Burnside{3}}) {
    check_samples(PolyaTrees(size), count, method);
    check_samples(PolyaForests(size), count, method);
    check_samples(BinaryTrees((size + 1) / 2), count, method);
  }
}

void check_constrained(Vertex odd, std::int64_t count) {
  check_samples(PolyaTrees(odd, Degrees::at_most(2)), count, Exact{});
  check_samples(PolyaTrees(odd, {0, 2, 7}), count, Exact{});
  check_samples(FreeTrees(odd + 1, Degrees::at_most(4)), count, Exact{});
  check_samples(FreeTrees(odd + 1, {1, 3}), count, Exact{});
  check_samples(PolyaForests(odd, {0, 3}), count, Exact{});
  check_samples(PolyaForests(odd, {0, 1}), count, Exact{});
  check_samples(PolyaForests(odd, Degrees::all(), 9), count, Exact{});
  check_samples(PolyaForests(odd, {0, 2}, 20), count, Exact{});
}

template <class Family>
std::size_t distinct_shapes(const Family& family, bool rooted = true) {
  std::set<std::string> forms;
  for (const Tree& tree : family) CHECK(forms.insert(canonical_form(tree, rooted)).second);
  return forms.size();
}

}  // namespace

TEST_CASE("small members") {
  for (Vertex size = 1; size <= 24; ++size) check_families(size, 30);
  for (const Vertex size : {32, 33, 64, 66, 127, 128, 129, 255, 257}) check_families(size, 30);
}

TEST_CASE("batches on threads") { check_families(300, 150); }

TEST_CASE("threads inside one tree") { check_families(70'000, 1); }

TEST_CASE("members with a constraint") {
  for (const Vertex size : {1, 3, 15, 17, 239, 241, 1001}) check_constrained(size, 30);
  check_constrained(70'001, 1);
  check_samples(PolyaTrees(70'002, {0, 2, 41}), 1, Exact{});
  check_samples(FreeTrees(70'002, {1, 51}), 1, Exact{});
}

TEST_CASE("chains start anywhere") {
  Rng rng(1);
  for (const Tree& start : shapes::assorted(3000, rng)) {
    const PolyaTrees trees(start.size());
    CHECK(is_isomorphic(trees.sample(rng, Burnside{0, shapes::relabeled(start, rng)}), start));
    check_samples(trees, 2, Burnside{4, start});
  }
  check_samples(PolyaTrees(70'000), 1, Burnside{3, Burnside::Start::star});
}

TEST_CASE("threads share a family") {
  const FreeTrees trees(500);
  const FreeTrees alkanes(500, Degrees::at_most(4));
  std::vector<std::string> forms(4);
  std::vector<std::thread> threads;
  threads.reserve(forms.size());
  for (std::string& form : forms) {
    threads.emplace_back([&] {
      Rng rng(1);
      form = canonical_form(alkanes.sample_many(50, rng)[49]);
      form += canonical_form(trees.sample_many(50, rng)[49]);
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(forms[0].size() == 2000);
  CHECK(std::set(forms.begin(), forms.end()).size() == 1);
}

TEST_CASE("enumerations have the known lengths") {
  CHECK(distinct_shapes(PolyaTrees(10)) == 719);
  CHECK(distinct_shapes(FreeTrees(12), false) == 551);
  CHECK(distinct_shapes(BinaryTrees(10)) == 98);
  CHECK(distinct_shapes(FreeTrees(12, Degrees::at_most(4)), false) == 355);
  CHECK(distinct_shapes(FreeTrees(26, {1, 3}), false) == 135);
  CHECK(distinct_shapes(PolyaTrees(10, {0, 2})) == 0);
  const PolyaForests forests(9);
  CHECK(std::distance(forests.begin(), forests.end()) == 719);
  const CayleyTrees labeled(5);
  CHECK(std::distance(labeled.begin(), labeled.end()) == 125);
}

TEST_CASE("bad requests") {
  Rng rng(1);
  CHECK_REJECTS("is 0", PolyaTrees(0));
  CHECK_REJECTS("is -1", FreeTrees(-1));
  CHECK_REJECTS("4294967297 vertices", CayleyTrees((std::int64_t{1} << 32U) + 1).size());
  CHECK_REJECTS("is 4294967297", FreeTrees((std::int64_t{1} << 32U) + 1));
  CHECK_REJECTS("leaves", BinaryTrees(max_vertices));
  CHECK_REJECTS("count is -1", PolyaTrees(5).sample_many(-1, rng));
  CHECK_REJECTS("steps is -1", PolyaTrees(5).sample(rng, Burnside{-1}));
  CHECK_REJECTS("the start has 2", PolyaTrees(5).sample(rng, Burnside{1, Tree{-1, 0}}));
  CHECK_REJECTS("only the exact method", FreeTrees(5).sample(rng, Burnside{}));
  CHECK_REJECTS("are 9 and 11", PolyaTrees(10, {0, 2}).sample(rng));
  CHECK_REJECTS("constraint", PolyaTrees(9, {0, 2}).sample(rng, Burnside{}));
  CHECK_REJECTS("-2", Degrees({0, -2}));
  CHECK_REJECTS("max_size is 0", PolyaForests(5, Degrees::all(), 0));
  CHECK(PolyaTrees(5).sample_many(0, rng).parent().empty());
  const auto too_many = [&] { PolyaTrees(max_vertices).sample_many(INT64_MAX, rng); };
  CHECK(check::thrown<OutOfMemory>(too_many).find("needs") != std::string::npos);
}

TEST_CASE("an interrupt stops all threads") {
  Rng rng(1);
  const InterruptScope scope([] { throw std::runtime_error("stop"); },
                             std::chrono::milliseconds(0));
  const auto endless = [&] { PolyaTrees(100).sample_many(4, rng, Burnside{INT64_MAX}, {4}); };
  CHECK(check::thrown<std::runtime_error>(endless) == "stop");
}

TEST_CASE("progress reaches the count") {
  Rng rng(1);
  double last = 0;
  const auto record = [&](double done) {
    CHECK(done >= last);
    last = done;
  };
  PolyaTrees(1000).sample_many(500, rng, Exact{}, {2, 0, record});
  CHECK(last == 500);
}
