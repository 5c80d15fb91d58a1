#include "samplers/lumped_chain.hpp"

#include <algorithm>
#include <variant>

#include "base/loops.hpp"

namespace polyatree::detail {

void LumpedChain::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  const std::int64_t steps = method_.steps.value_or(Burnside::default_steps(size_));
  write_start(rng, worker.threads, parent);
  for (std::int64_t step = 0; step < steps; ++step) {
    worker.report(static_cast<double>(step) / static_cast<double>(steps));
    draw_cycle_type(rng, parent);
    draw_invariant_shape(rng, worker.threads, parent);
  }
}

void LumpedChain::write_start(Rng& rng, int threads, Vertex* parent) {
  if (const Tree* given = std::get_if<Tree>(&method_.start)) {
    levels_.assign(*given, scratch_);
    copy(levels_.parent(), size_, parent);
  } else if (std::get<Burnside::Start>(method_.start) == Burnside::Start::star) {
    fill(parent, size_, 0);
    parent[0] = no_vertex;
  } else {
    fixed_part_.draw_parents(size_, rng, threads, parent);
  }
}

// Let a vertex lie on a cycle of length L. The automorphism's L-th power permutes each run of its
// twin children uniformly, and a cycle of length j there belongs to one of length L j. One child
// stands for each such cycle and has period L j. The others, and all below them, have period 0.
void LumpedChain::draw_cycle_type(Rng& rng, Vertex* parent) {
  levels_.assign({parent, static_cast<std::size_t>(size_)}, scratch_);
  children_.assign(levels_);

  // Feller's coupling: twin number i of a run starts a new cycle with chance 1 / i.
  Vertex* period = scratch_.assign(size_, 1);
  Vertex* twin_slots = parent;
  Vertex twins = 0;
  for_range(1, size_, [&](Vertex slot) {
    twin_slots[twins] = slot;
    twins += children_.is_twin(slot);
  });
  Vertex rank = 1;
  for_range(0, twins, [&](Vertex index) {
    const Vertex slot = twin_slots[index];
    rank = choose(children_.is_twin(slot - 1), rank + 1, 2);
    const bool starts_cycle = rng.below(rank) == 0;
    Vertex& before = period[children_.child(slot - 1)];
    period[children_.child(slot)] = choose(starts_cycle, 1, before + 1);
    before = choose(starts_cycle, before, 0);
  });

  Vertex* lengths = parent;
  std::size_t cycles = 0;
  const Vertex* up = levels_.parent();
  for_range(1, size_, [&](Vertex v) {
    period[v] *= period[up[v]];
    lengths[cycles] = period[v];
    cycles += period[v] > 1;
  });
  tally_cycles(size_, {lengths, cycles}, type_, scratch_);
}

// The fixed points form a Cayley tree. The cycles of each longer length form a forest on their
// hosts, in which a cycle or host is a parent in proportion to its points. The random walk of
// Aldous and Broder draws that forest, and with cycles numbered as the walk finds them it reduces
// to this (Aldous, 1990): cycle i draws any point, and if that is on a cycle not yet found, it
// hangs on cycle i - 1. How two cycles are turned against each other does not affect the shape.
void LumpedChain::draw_invariant_shape(Rng& rng, int threads, Vertex* parent) {
  fixed_part_.draw_parents(type_.front().count, rng, threads, parent);
  for (auto block = type_.begin() + 1; block != type_.end(); ++block) {
    hosts_.assign(type_, *block);
    const Vertex length = block->length;
    const Vertex hosts = hosts_.count();
    const Vertex choices = hosts + block->points();
    for_range(0, block->count, [&](Vertex cycle) {
      const Vertex choice = rng.below(cycle == 0 ? hosts : choices);
      Hosts::Point up = choice < hosts
                            ? hosts_[choice]
                            : Hosts::point(*block, std::min(choice - hosts, (cycle - 1) * length));
      const Vertex first = block->start + (cycle * length);
      for_range(first, first + length, [&](Vertex v) { parent[v] = up.next(); });
    });
    count_work(block->points());
  }
}

}  // namespace polyatree::detail
