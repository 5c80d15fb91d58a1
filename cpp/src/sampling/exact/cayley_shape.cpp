#include "sampling/exact/cayley_shape.hpp"

#include <algorithm>

#include "base/loops.hpp"
#include "base/parallel.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// All blocks but the last have a power of 2 as their size. Leaves fewer than four balls.
POLYATREE_INLINE void throw_into_full_block(Rng& rng, Vertex& balls, std::uint8_t* counts) {
  constexpr std::uint64_t mask = Kernels::max_walk - 1;
  for (; balls >= 4; balls -= 4) {
    const std::uint64_t word = rng();
    for (const unsigned shift : {0, 16, 32, 48}) ++counts[(word >> shift) & mask];
  }
}

// Half a word gives two exactly uniform boxes: the digits, in base `boxes`, of a uniform number
// below boxes^2 (Brackett-Rozinsky and Lemire, 2024).
void throw_balls(Rng& shared_rng, Vertex balls, std::uint32_t boxes, std::uint8_t* counts) {
  Rng rng = shared_rng;  // A byte store may alias anything but a local.
  std::fill_n(counts, boxes, 0);
  if (boxes == Kernels::max_walk) throw_into_full_block(rng, balls, counts);
  const std::uint32_t rejected = (0 - (boxes * boxes)) % (boxes * boxes);
  const auto throw_two = [&](std::uint32_t half) {
    const std::uint64_t first = std::uint64_t{half} * boxes;
    const std::uint64_t second = std::uint64_t{static_cast<std::uint32_t>(first)} * boxes;
    if (static_cast<std::uint32_t>(second) < rejected) return;
    ++counts[first >> 32U];
    ++counts[second >> 32U];
    balls -= 2;
  };
  while (balls >= 4) {
    const std::uint64_t word = rng();
    throw_two(static_cast<std::uint32_t>(word));
    throw_two(static_cast<std::uint32_t>(word >> 32U));
  }
  for (; balls > 0; --balls) ++counts[rng.below(boxes)];
  shared_rng = rng;
}

}  // namespace

void CayleyShape::draw(Vertex size, Rng& rng, int threads) {
  segments_.clear();
  if (size <= block_size_) {
    std::uint8_t* counts = counts_.reserve(std::int64_t{2} * block_size_);
    Block block{0, size, size - 1, {}};
    fill_block(block, rng);
    std::copy_n(counts, block.lowest.steps, counts + size);
    add_segment(block.lowest.steps, size, size - 1);
    return;
  }

  counts_.reserve(size);
  blocks_.clear();
  Vertex balls = size - 1;
  for (Vertex first = 0; first < size; first += blocks_.back().size) {
    const Vertex boxes = std::min(block_size_, size - first);
    const auto caught = static_cast<Vertex>(binomial(rng, balls, boxes, size - first));
    blocks_.push_back({first, boxes, caught, {}});
    balls -= caught;
  }
  const Rng::Key key = rng.key();
  parallel_for(static_cast<std::int64_t>(blocks_.size()), threads, [&](int, std::int64_t index) {
    Rng stream(key, index);
    fill_block(blocks_[index], stream);
    count_work(block_size_);
  });
  rotate_blocks();
}

void CayleyShape::draw_parents(Vertex size, Rng& rng, int threads, Vertex* parent) {
  draw(size, rng, threads);
  parent[0] = no_vertex;
  parallel_for(static_cast<std::int64_t>(segments_.size()), threads, [&](int, std::int64_t index) {
    kernels().write_parents(segments_[index], parent);
    count_work(segments_[index].size);
  });
}

void CayleyShape::fill_block(Block& block, Rng& rng) {
  std::uint8_t* counts = counts_.data() + block.first;
  throw_balls(rng, block.balls, block.size, counts);
  block.lowest = kernels().lowest_point(counts, block.size);
}

// The tree starts just after the whole walk first reaches its least value. That cuts one block.
void CayleyShape::rotate_blocks() {
  std::size_t cut = 0;
  Vertex walk = 0;
  Vertex lowest = max_vertices;
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    if (walk + blocks_[index].lowest.value < lowest) {
      lowest = walk + blocks_[index].lowest.value;
      cut = index;
    }
    walk += blocks_[index].balls - blocks_[index].size;
  }
  const Block& split = blocks_[cut];
  const Vertex head_balls = split.lowest.value + split.lowest.steps;
  add_segment(split.first + split.lowest.steps, split.size - split.lowest.steps,
              split.balls - head_balls);
  for (std::size_t step = 1; step < blocks_.size(); ++step) {
    const Block& block = blocks_[(cut + step) % blocks_.size()];
    add_segment(block.first, block.size, block.balls);
  }
  add_segment(split.first, split.lowest.steps, head_balls);
}

void CayleyShape::add_segment(Vertex first_box, Vertex boxes, Vertex balls) {
  if (boxes == 0) return;
  const Vertex first = segments_.empty() ? 0 : segments_.back().first + segments_.back().size;
  const Vertex child = segments_.empty() ? 1 : segments_.back().children_end;
  segments_.push_back({counts_.data() + first_box, first, boxes, child, child + balls});
}

}  // namespace polyatree::detail
