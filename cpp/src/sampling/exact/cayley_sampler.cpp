// A plain shuffle of the labels would miss the cache at every vertex, and so would the parents that
// are written under them. Here each vertex but the root is dealt to a uniform pile, and each pile
// shuffles a range of labels as long as itself. That too is uniform (Rao and Sandelius).

#include "sampling/exact/cayley_sampler.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/loops.hpp"
#include "base/prefetch.hpp"

namespace polyatree::detail {

CayleySampler::CayleySampler(Vertex size, Thresholds thresholds) : size_(size), shape_(thresholds) {
  constexpr unsigned most_piles = 256;
  const auto blocks = static_cast<unsigned>(size / thresholds.block_size);
  while (2 * piles_ <= std::min(most_piles, blocks)) piles_ *= 2;
}

/// Calls visit(v, pile) for each vertex, with the same piles from copies of one generator.
template <class Visit>
void CayleySampler::deal(Rng rng, Visit visit) const {
  std::uint64_t bytes = 0;
  for_range(0, size_ - 1, [&, mask = piles_ - 1](Vertex index) {
    bytes = index % 8 == 0 ? rng() : bytes >> 8U;
    visit(index + 1, bytes & mask);
  });
}

void CayleySampler::draw_tree(Rng& shared_rng, Worker& worker, const Vectors& tree) {
  Vertex* label = tree.first_child;  // A vertex's parent in the shape, until it gets its label.
  Vertex* shuffled = tree.next_sibling;
  Vertex* parent = tree.parent;  // By the place in the piles, until the end.
  draw_shape(shared_rng, worker, label);
  const Rng dealer = piles_ == 1 ? shared_rng : Rng(shared_rng.key());
  Rng rng = shared_rng;

  next_.assign(piles_, piles_ == 1 ? size_ - 1 : 0);
  Vertex* next = next_.data();
  if (piles_ > 1) deal(dealer, [=](Vertex /*v*/, auto pile) { ++next[pile]; });
  Vertex begin = 1;
  for (Vertex& place : next_) {
    const Vertex end = begin + std::exchange(place, begin);
    for_range(begin, end, [&](Vertex v) {
      stream_up(v, shuffled);
      shuffled[v] = v;
      std::swap(shuffled[v], shuffled[begin + rng.below(v - begin + 1)]);
    });
    count_work(end - begin);
    begin = end;
  }
  shared_rng = rng;
  worker.report(0.3);

  label[0] = 0;
  parent[0] = no_vertex;
  deal(dealer, [=](Vertex v, auto pile) {
    const Vertex place = next[pile]++;
    stream_up(v, label);
    prefetch(shuffled, std::int64_t{place} + 16);
    prefetch(parent, std::int64_t{place} + 16);
    parent[place] = label[label[v]];
    label[v] = shuffled[place];
  });
  worker.report(0.5);

  begin = 1;
  Vertex* pile = tree.first_child;  // The labels have served.
  for (const Vertex end : next_) {
    copy(parent + begin, end - begin, pile);
    for_range(begin, end, [=](Vertex place) {
      stream_up(place, shuffled);
      parent[shuffled[place]] = pile[place - begin];
    });
    count_work(end - begin);
    begin = end;
  }
  worker.report(0.6);
  link_children(tree);
}

}  // namespace polyatree::detail
