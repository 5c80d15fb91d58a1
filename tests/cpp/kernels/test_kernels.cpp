// Both sets of kernels against definitions, at every length of tail. Each array is as short as the
// contract allows, so that the address sanitizer sees a stray read, and a stray write shows anyway.

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <polyatree/random.hpp>
#include <vector>

#include "check.hpp"
#include "kernels/kernels.hpp"

using namespace polyatree;
using namespace polyatree::detail;
using Counts = std::vector<std::uint8_t>;
using Vertices = std::vector<Vertex>;

namespace {

constexpr Vertex untouched = -7;
constexpr Vertex margin = 20;

/// Calls check(kernels, counts) for typical counts, for none, and for the most that 8 may have.
template <class Check>
void for_all_counts(Check check) {
  std::vector all{&scalar_kernels};
  if (vector_kernels() != nullptr) all.push_back(vector_kernels());
  Vertices sizes(70);
  std::iota(sizes.begin(), sizes.end(), 1);
  sizes.insert(sizes.end(), {Kernels::max_walk - 1, Kernels::max_walk});
  Rng rng(1);
  for (const Vertex size : sizes) {
    for (const Vertex bound : {1, 2, 3, 3, 3, 5, 5, 7, size > 70 ? 4 : 16, 0}) {
      Counts counts(size);
      for (std::uint8_t& count : counts) {
        count = static_cast<std::uint8_t>(bound == 0 ? 0 : rng.below(bound));
      }
      if (bound == 0) counts[rng.below(size)] = 127;
      for (const Kernels* kernels : all) {
        INFO(kernels->name, ", ", size, " counts below ", bound);
        check(*kernels, counts);
      }
    }
  }
}

}  // namespace

TEST_CASE("the lowest point of a walk") {
  for_all_counts([](const Kernels& kernels, const Counts& counts) {
    Vertices walk;
    for (const int count : counts) walk.push_back((walk.empty() ? 0 : walk.back()) + count - 1);
    const auto least = std::min_element(walk.begin(), walk.end());
    const LowestPoint found = kernels.lowest_point(counts.data(), static_cast<Vertex>(walk.size()));
    CHECK(found.value == *least);
    CHECK(found.steps == least - walk.begin() + 1);
  });
}

TEST_CASE("the vectors of a segment") {
  for_all_counts([](const Kernels& kernels, const Counts& counts) {
    constexpr Vertex first = 3;
    constexpr Vertex begin = 5;
    Vertices parent(begin, untouched);
    Vertices next_sibling = parent;
    Vertices start(first, untouched);
    Vertices first_child = start;
    const auto size_of = [](const auto& array) { return static_cast<Vertex>(array.size()); };
    for (const Vertex count : counts) {
      for (Vertex left = count; left > 0; --left) {
        parent.push_back(size_of(start));
        next_sibling.push_back(left > 1 ? size_of(parent) : no_vertex);
      }
      start.push_back(size_of(parent) - count);
      first_child.push_back(count > 0 ? start.back() : no_vertex);
    }
    const Segment segment{counts.data(), first, size_of(counts), begin, size_of(parent)};
    const auto writes = [](auto kernel, Vertices expected, auto... arguments) {
      expected.insert(expected.end(), margin, untouched);
      Vertices written(expected.size(), untouched);
      kernel(arguments..., written.data());
      return written == expected;
    };
    CHECK(writes(kernels.write_parents, parent, segment));
    CHECK(writes(kernels.write_child_starts, start, segment));
    CHECK(writes(kernels.write_first_children, first_child, segment));
    const Vertices exact = parent;
    CHECK(writes(kernels.write_next_siblings, next_sibling, Range{begin, size_of(parent)},
                 exact.data()));
  });
}

TEST_CASE("zeros and the greatest value") {
  for_all_counts([](const Kernels& kernels, const Counts& counts) {
    const Vertices values(counts.begin(), counts.end());
    const auto end = static_cast<Vertex>(values.size());
    for (const Vertex begin : {0, 1, end}) {
      const auto from = values.begin() + begin;
      CHECK(kernels.count_zeros({begin, end}, values.data()) == std::count(from, values.end(), 0));
      CHECK(kernels.greatest({begin, end}, values.data()) ==
            (begin == end ? 0 : *std::max_element(from, values.end())));
    }
  });
}
