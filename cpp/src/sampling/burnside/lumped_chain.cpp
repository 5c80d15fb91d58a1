#include "sampling/burnside/lumped_chain.hpp"

#include <cmath>
#include <variant>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "isomorphism/sorted_tree.hpp"

namespace polyatree {

// From a Cayley tree, the error in the fraction of leaves starts at 0.07 and shrinks by about 0.6 a
// step. One tree varies by 0.4 / sqrt(n), so the steps must grow like ln(sqrt(n)) / ln(1 / 0.6).
std::int64_t Burnside::default_steps(Vertex size) {
  return static_cast<std::int64_t>(
      std::ceil(14 + (1.1 * std::log(detail::checked_size(size, "size")))));
}

// From the star, the slowest start known, the chain first has to lose its symmetry, which takes
// another multiple of ln n steps.
std::int64_t Burnside::steps_for(Vertex size) const {
  const std::int64_t from_cayley = default_steps(size);
  if (steps) return *steps;
  const Start* named = std::get_if<Start>(&start);
  if (named != nullptr && *named == Start::cayley) return from_cayley;
  return static_cast<std::int64_t>(std::ceil(21 + (2 * std::log(size))));
}

namespace detail {

Burnside LumpedChain::checked(Burnside method, Vertex size) {
  const std::int64_t steps = method.steps_for(size);
  if (steps < 0) reject("steps is ", steps, ", but cannot be negative");
  const Tree* start = std::get_if<Tree>(&method.start);
  if (start != nullptr && start->size() != size) {
    reject("the start has ", vertices(start->size()), ", but these trees have ", size);
  }
  method.steps = steps;
  return method;
}

void LumpedChain::write_ordered(const Tree& tree, Vertex* parent) {
  by_depth_.assign(tree, scratch_);
  copy(by_depth_.parent(), size_, parent);
}

void LumpedChain::draw_shape(Rng& rng, Worker& worker, Vertex* parent) {
  const std::int64_t steps = method_.steps.value_or(0);
  write_start(rng, worker.threads, parent);
  for (std::int64_t step = 0;; ++step) {
    if (worker.on_state) worker.on_state();
    if (step == steps) return;
    worker.report(static_cast<double>(step) / static_cast<double>(steps));
    draw_cycle_type(rng, parent);
    draw_invariant_shape(type_, rng, worker.threads, parent);
    count_work(size_);
  }
}

void LumpedChain::write_start(Rng& rng, int threads, Vertex* parent) {
  if (const Tree* given = std::get_if<Tree>(&method_.start)) {
    write_ordered(*given, parent);
  } else if (std::get<Burnside::Start>(method_.start) == Burnside::Start::star) {
    fill(parent, size_, 0);
    parent[0] = no_vertex;
  } else {
    type_.assign(1, {1, point_count(), 0});  // The identity preserves every labeled tree.
    draw_invariant_shape(type_, rng, threads, parent);
  }
}

// The cycle through one of m leaves of a bunch has a uniform length, and the rest start afresh.
void LumpedChain::draw_cycle_type(Rng& rng, Vertex* parent) {
  const View<Vertex> tree(parent, static_cast<std::size_t>(size_));
  filter_.assign(tree);
  const View<Vertex> core = filter_.gave_up() ? tree : filter_.core();
  Vertex* lengths = parent;
  std::size_t cycles = core.size() > 1 ? draw_core_cycles(core, rng, lengths) : 0;
  filter_.for_bunches([&](Vertex left, const Vertex* /*leaves*/) {
    do {
      const Vertex length = 1 + rng.below(left);
      lengths[cycles] = length;
      cycles += length > 1;
      left -= length;
    } while (left > 1);
  });
  tally_cycles(point_count(), {lengths, cycles}, type_, scratch_);
}

// Let a vertex lie on a cycle of length L. The automorphism's L-th power permutes each run of its
// twin children uniformly, and a cycle of length j there belongs to one of length L j. One child
// stands for each such cycle and has period L j. The others, and all below them, have period 0.
std::size_t LumpedChain::draw_core_cycles(View<Vertex> core, Rng& rng, Vertex* lengths) {
  const auto size = static_cast<Vertex>(core.size());
  if (size > largest_core_) {
    require_memory(SortedTree::bytes_per_vertex(Order::any) * size, "the next step of the chain");
    largest_core_ = size;
  }
  by_depth_.assign(core, scratch_);
  children_.assign(by_depth_);
  if (!filter_.gave_up()) children_.separate_children_of_root();

  // Feller's coupling: twin number i of a run starts a new cycle with chance 1 / i.
  Vertex* period = scratch_.assign(size, 1);
  Vertex* twin_slots = lengths;
  Vertex twins = 0;
  for_range(1, size, [&](Vertex slot) {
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

  std::size_t cycles = 0;
  const Vertex* up = by_depth_.parent();
  const bool all_count = points_ == Points::vertices;
  for_range(1, size, [&](Vertex v) {
    period[v] *= period[up[v]];
    lengths[cycles] = period[v];
    cycles += (period[v] > 1) & (all_count || children_.begin(v) == children_.begin(v + 1));
  });
  return cycles;
}

}  // namespace detail
}  // namespace polyatree
