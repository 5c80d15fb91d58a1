#include "sampling/degrees/skeleton.hpp"

#include <algorithm>
#include <utility>

#include "base/loops.hpp"
#include "base/parallel.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

// One word gives four exactly uniform places: the digits of a uniform number below the product of
// their bounds (Brackett-Rozinsky and Lemire, 2024).
void shuffle_types(Type* types, Vertex size, Rng& shared_rng) {
  Rng rng = shared_rng;
  auto left = static_cast<std::uint64_t>(size);
  while (left >= 4 && size <= Kernels::max_walk) {
    const Product first = multiply(rng(), left);
    const Product second = multiply(first.low, left - 1);
    const Product third = multiply(second.low, left - 2);
    const Product fourth = multiply(third.low, left - 3);
    if (fourth.low < std::uint64_t{1} << 56U) {
      const std::uint64_t range = left * (left - 1) * (left - 2) * (left - 3);
      if (fourth.low < (0 - range) % range) continue;
    }
    for (const std::uint64_t place : {first.high, second.high, third.high, fourth.high}) {
      std::swap(types[--left], types[place]);
    }
  }
  for (; left > 1; --left) std::swap(types[left - 1], types[rng.below(left)]);
  shared_rng = rng;
}

}  // namespace

void Skeleton::draw(std::vector<TypeGroup>& groups, Vertex roots, Rng& rng, int threads) {
  Vertex size = 0;
  Vertex most_fixed = 0;
  for (const auto [type, count] : groups) {
    size += count;
    most_fixed = std::max(most_fixed, type.fixed());
  }
  kernel_ = most_fixed < 16 ? &kernels() : &scalar_kernels;
  types_.reserve(std::max(size, usual_size_));
  counts_.reserve(std::max(size, usual_size_));
  deal(groups, size, rng);
  std::vector<Rotation::Block>& blocks = rotation_.blocks;
  if (blocks.size() == 1) {
    shuffle(blocks[0], rng);
  } else {
    const Rng::Key key = rng.key();
    parallel_for(static_cast<std::int64_t>(blocks.size()), threads, [&](int, std::int64_t index) {
      Rng stream(key, index);
      shuffle(blocks[index], stream);
      count_work(blocks[index].size);
    });
  }
  rotation_.turn(counts_.data(), {1, 1 + roots}, rng.below(roots));
}

// Each vertex goes to a uniform block, and each block is shuffled (Rao and Sandelius).
void Skeleton::deal(std::vector<TypeGroup>& groups, Vertex size, Rng& rng) {
  rotation_.blocks.clear();
  Vertex next = 0;
  for (Vertex left = 1 + (size / (block_size_ - (block_size_ / 16))); left > 0; --left) {
    Rotation::Block block{next, 0, 0, {}};
    for (TypeGroup& group : groups) {
      if (group.count == 0) continue;
      const auto count =
          left == 1 ? group.count : static_cast<Vertex>(binomial(rng, group.count, 1, left));
      std::fill_n(&types_[next], count, group.type);
      group.count -= count;
      next += count;
      block.children += count * group.type.fixed();
    }
    block.size = next - block.first;
    if (block.size > 0) rotation_.blocks.push_back(block);
    count_work(block.size);
  }
}

void Skeleton::shuffle(Rotation::Block& block, Rng& rng) {
  Type* types = &types_[block.first];
  std::uint8_t* counts = &counts_[block.first];
  shuffle_types(types, block.size, rng);
  std::transform(types, types + block.size, counts,
                 [](Type type) { return static_cast<std::uint8_t>(type.fixed()); });
  const bool is_usual = block.size <= Kernels::max_walk && block.children < 4 * Kernels::max_walk;
  block.lowest = (is_usual ? *kernel_ : scalar_kernels).lowest_point(counts, block.size);
}

}  // namespace polyatree::detail
