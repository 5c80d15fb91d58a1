#include "sampling/exact/rotation.hpp"

#include <algorithm>

namespace polyatree::detail {

// The forest starts just after the whole walk first reaches `which` above its least value. That
// cuts one block.
void Rotation::turn(const std::uint8_t* counts, Range roots, Vertex which) {
  Vertex walk = 0;
  Vertex goal = max_vertices;
  for (const Block& block : blocks) {
    goal = std::min(goal, walk + block.lowest.value + which);
    walk += block.children - block.size;
  }
  std::size_t cut = 0;
  for (; blocks[cut].lowest.value > goal; ++cut) goal -= blocks[cut].children - blocks[cut].size;
  const Block& split = blocks[cut];
  Vertex steps = split.lowest.steps;
  if (split.lowest.value < goal) {
    for (steps = 0, walk = 0; walk > goal; ++steps) walk += counts[split.first + steps] - 1;
  }

  segments_.clear();
  auto add = [&, next = roots](Vertex first, Vertex size, Vertex children) mutable {
    if (size > 0)
      segments_.push_back({counts + first, next.begin, size, next.end, next.end + children});
    next = {next.begin + size, next.end + children};
  };
  add(split.first + steps, split.size - steps, split.children - (goal + steps));
  for (std::size_t step = 1; step < blocks.size(); ++step) {
    const Block& block = blocks[(cut + step) % blocks.size()];
    add(block.first, block.size, block.children);
  }
  add(split.first, steps, goal + steps);
}

}  // namespace polyatree::detail
