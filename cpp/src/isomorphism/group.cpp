// The automorphism group is an iterated wreath product, with one symmetric group for each run of
// twins.

#include <cstdint>
#include <polyatree/symmetry.hpp>
#include <string>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/centre.hpp"
#include "isomorphism/sorted_tree.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// Calls visit(first slot, length) for each run of two or more twins.
template <class Visit>
void for_runs(const SortedTree& tree, Visit visit) {
  Vertex first = 0;
  for_range(0, tree.size(), [&](Vertex slot) {
    if (tree.children.is_twin(slot + 1)) return;
    if (slot > first) visit(first, slot + 1 - first);
    first = slot + 1;
  });
}

/// Moves each of `count` blocks of vertices onto the next, and the last onto the first.
SparsePermutation rotation(const Vertex* blocks, Vertex count, Vertex block_size) {
  const Vertex size = count * block_size;
  SparsePermutation result{make_vector<Vertex>(size), make_vector<Vertex>(size)};
  copy(blocks, size, result.moved.data());
  copy(blocks + block_size, size - block_size, result.images.data());
  copy(blocks, block_size, result.images.data() + (size - block_size));
  count_work(size);
  return result;
}

}  // namespace

GroupOrder automorphism_count(const Tree& tree, bool rooted) {
  if (!rooted) SortedTree::require(tree, Order::any, tree_bytes_per_vertex);
  const Centre centre = rooted ? Centre{tree.root()} : find_centre(tree);
  GroupOrder order;
  if (centre.is_symmetric) ++order.factorials[2];
  for_runs(SortedTree(rooted ? tree : tree.rerooted(centre.root)),
           [&](Vertex /*first*/, Vertex length) { ++order.factorials[length]; });
  return order;
}

// A swap and a rotation generate the symmetric group of a run. Below the later twins of a run no
// generators are needed, since these are conjugate to those below the first. So the subtrees of
// the later twins that count are disjoint, which bounds the total size.
std::vector<SparsePermutation> automorphism_generators(const Tree& tree) {
  const SortedTree sorted(tree);
  const Buffer<Vertex> place = sorted.preorder(sorted.subtree_sizes());
  Buffer<Vertex> walk(tree.size());
  Buffer<bool> is_copy(tree.size());
  walk[0] = sorted.label[0];
  is_copy[0] = false;
  for_range(1, tree.size(), [&](Vertex slot) {
    const Vertex v = sorted.children.child(slot);
    walk[place[v]] = sorted.label[v];
    is_copy[v] = sorted.children.is_twin(slot) || is_copy[sorted.parent(v)];
  });
  const auto for_rotations = [&](auto visit) {
    for_runs(sorted, [&](Vertex first, Vertex length) {
      const Vertex eldest = sorted.children.child(first);
      if (is_copy[eldest]) return;
      const Vertex size = place[sorted.children.child(first + 1)] - place[eldest];
      visit(&walk[place[eldest]], 2, size);
      if (length > 2) visit(&walk[place[eldest]], length, size);
    });
  };
  constexpr double bytes_per_generator = sizeof(SparsePermutation) + (2 * allocation_overhead);
  std::size_t count = 0;
  double bytes = 0;
  for_rotations([&](const Vertex* /*blocks*/, Vertex length, Vertex size) {
    ++count;
    bytes += bytes_per_generator + (2.0 * sizeof(Vertex) * length * size);
  });
  require_memory(bytes, "listing the generators");
  std::vector<SparsePermutation> generators;
  generators.reserve(count);
  for_rotations([&](auto... blocks) { generators.push_back(rotation(blocks...)); });
  return generators;
}

std::string GroupOrder::decimal() const {
  constexpr std::uint64_t base = 1'000'000'000;
  constexpr std::uint64_t most_factor = std::uint64_t{1} << 32U;
  std::vector<std::uint64_t> digits{1};  // The least first.
  const auto multiply_by = [&](std::uint64_t factor) {
    std::uint64_t carry = 0;
    for (std::uint64_t& digit : digits) {
      carry += digit * factor;
      digit = carry % base;
      carry /= base;
    }
    for (; carry > 0; carry /= base) digits.push_back(carry % base);
    count_work(static_cast<std::int64_t>(digits.size()));
  };
  std::uint64_t pending = 1;
  for (const auto& [k, exponent] : factorials) {
    for (std::int64_t index = 0; index < std::int64_t{k} * exponent; ++index) {
      const std::uint64_t factor = 1 + (index % k);
      if (pending * factor > most_factor) multiply_by(std::exchange(pending, 1));
      pending *= factor;
    }
  }
  multiply_by(pending);
  std::string text = std::to_string(digits.back());
  for (auto digit = digits.rbegin() + 1; digit != digits.rend(); ++digit) {
    text += std::to_string(base + *digit).substr(1);
  }
  return text;
}

}  // namespace polyatree
