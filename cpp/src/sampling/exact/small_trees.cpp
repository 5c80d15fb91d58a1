#include "sampling/exact/small_trees.hpp"

namespace polyatree::detail {

TreeLists::TreeLists(std::unique_ptr<Enumerator> (*all_trees)(Vertex), Vertex most, Vertex step)
    : by_size_(most + 1) {
  for (Vertex size = 1; size <= most; size += step) {
    auto& [count, parents] = by_size_[size];
    const std::unique_ptr<Enumerator> trees = all_trees(size);
    do {
      ++count;
      parents.resize(parents.size() + size);
      trees->write(&parents[parents.size() - size]);
    } while (trees->advance());
  }
}

const Vertex* SmallTrees::draw_by_sampler(Vertex size, Rng& rng) {
  std::unique_ptr<Sampler>& sampler = samplers_[size];
  if (!sampler) sampler = make_sampler_(size, thresholds_);
  Worker alone;
  sampler->draw_shape(rng, alone, drawn_.data());
  return drawn_.data();
}

}  // namespace polyatree::detail
