#include "sampling/exact/cayley_shape.hpp"

#include <algorithm>
#include <array>

#include "base/loops.hpp"
#include "base/parallel.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// Four exactly uniform boxes from one word: the digits, in base `boxes`, of a uniform number below
/// boxes^4 (Brackett-Rozinsky and Lemire, 2024). `rejected` is 2^64 mod boxes^4.
POLYATREE_INLINE std::array<std::uint64_t, 4> four_boxes(Rng& rng, std::uint64_t boxes,
                                                         std::uint64_t rejected) {
  while (true) {
    const Product first = multiply(rng(), boxes);
    const Product second = multiply(first.low, boxes);
    const Product third = multiply(second.low, boxes);
    const Product fourth = multiply(third.low, boxes);
    if (fourth.low >= rejected) return {first.high, second.high, third.high, fourth.high};
  }
}

void throw_balls(Rng& shared_rng, Vertex balls, std::uint64_t boxes, std::uint8_t* counts) {
  Rng rng = shared_rng;  // A byte store may alias anything but a local.
  const std::uint64_t outcomes = boxes * boxes * boxes * boxes;
  const std::uint64_t rejected = (0 - outcomes) % outcomes;
  std::fill_n(counts, boxes, 0);
  for (; balls >= 4; balls -= 4) {
    const auto [first, second, third, fourth] = four_boxes(rng, boxes, rejected);
    ++counts[first];
    ++counts[second];
    ++counts[third];
    ++counts[fourth];
  }
  for (; balls > 0; --balls) ++counts[rng.below(boxes)];
  shared_rng = rng;
}

}  // namespace

// In plain form: for each vertex v, write v once for each of its children. To avoid a branch on the
// count, every vertex writes four copies, and later vertices overwrite the surplus.
void Segment::write_parents(Vertex* parent) const {
  constexpr Vertex copies = 4;
  if (first == 0) parent[0] = no_vertex;
  const std::uint8_t* count = child_counts;
  Vertex* out = parent + children_begin;
  const Vertex* const end = parent + children_end;
  Vertex v = first;
  for (; end - out >= copies; ++v) {
    const Vertex children = *count++;
    std::fill_n(out, copies, v);
    if (children > copies) std::fill_n(out, children, v);
    out += children;
  }
  for (; out < end; ++v) out = std::fill_n(out, *count++, v);
}

void Segment::write_links(const Vertex* parent, Vertex* first_child, Vertex* next_sibling) const {
  const Segment self = *this;  // In locals, which the stores below cannot alias.
  if (self.first == 0) next_sibling[0] = no_vertex;
  Vertex child = self.children_begin;
  for (Vertex index = 0; index < self.size; ++index) {
    const Vertex children = self.child_counts[index];
    first_child[self.first + index] = choose(children == 0, no_vertex, child);
    child += children;
  }
  if (self.children_begin == self.children_end) return;
  const Vertex last = self.children_end - 1;
  for (Vertex v = self.children_begin; v < last; ++v) {
    next_sibling[v] = parent[v] == parent[v + 1] ? v + 1 : no_vertex;
  }
  next_sibling[last] = no_vertex;
}

void CayleyShape::draw(Vertex size, Rng& rng, int threads) {
  segments_.clear();
  if (size <= block_size_) {
    std::uint8_t* counts = counts_.reserve(std::int64_t{2} * block_size_);
    Block block{0, size, size - 1, 0, 0};
    fill_block(block, rng);
    std::copy_n(counts, block.lowest_at, counts + size);
    add_segment(block.lowest_at, size, size - 1);
    return;
  }

  counts_.reserve(size);
  blocks_.clear();
  Vertex balls = size - 1;
  for (Vertex first = 0; first < size; first += blocks_.back().size) {
    const Vertex boxes = std::min(block_size_, size - first);
    const auto caught = static_cast<Vertex>(binomial(rng, balls, boxes, size - first));
    blocks_.push_back({first, boxes, caught, 0, 0});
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
  parallel_for(static_cast<std::int64_t>(segments_.size()), threads, [&](int, std::int64_t index) {
    segments_[index].write_parents(parent);
    count_work(segments_[index].size);
  });
}

void CayleyShape::fill_block(Block& block, Rng& rng) {
  std::uint8_t* counts = counts_.data() + block.first;
  throw_balls(rng, block.balls, block.size, counts);
  Vertex walk = 0;
  Vertex lowest = max_vertices;
  Vertex lowest_at = 0;
  for (Vertex box = 0; box < block.size; ++box) {
    walk += counts[box] - 1;
    if (walk < lowest) {
      lowest = walk;
      lowest_at = box + 1;
    }
  }
  block.lowest = lowest;
  block.lowest_at = lowest_at;
}

// The tree starts just after the whole walk first reaches its least value. That cuts one block.
void CayleyShape::rotate_blocks() {
  std::size_t cut = 0;
  Vertex walk = 0;
  Vertex lowest = max_vertices;
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    if (walk + blocks_[index].lowest < lowest) {
      lowest = walk + blocks_[index].lowest;
      cut = index;
    }
    walk += blocks_[index].balls - blocks_[index].size;
  }
  const Block& split = blocks_[cut];
  const Vertex head_balls = split.lowest + split.lowest_at;
  add_segment(split.first + split.lowest_at, split.size - split.lowest_at,
              split.balls - head_balls);
  for (std::size_t step = 1; step < blocks_.size(); ++step) {
    const Block& block = blocks_[(cut + step) % blocks_.size()];
    add_segment(block.first, block.size, block.balls);
  }
  add_segment(split.first, split.lowest_at, head_balls);
}

void CayleyShape::add_segment(Vertex first_box, Vertex boxes, Vertex balls) {
  if (boxes == 0) return;
  const Vertex first = segments_.empty() ? 0 : segments_.back().first + segments_.back().size;
  const Vertex child = segments_.empty() ? 1 : segments_.back().children_end;
  segments_.push_back({counts_.data() + first_box, first, boxes, child, child + balls});
}

}  // namespace polyatree::detail
