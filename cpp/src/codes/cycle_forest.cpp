#include "codes/cycle_forest.hpp"

#include "codes/pruning.hpp"

namespace polyatree::detail {

CycleForestDecoder::CycleForestDecoder(const Cycles& cycles, Vertex root, Vertex* parent)
    : cycles_(cycles), root_(root), parent_(parent) {
  if (root != no_vertex) parent[root] = no_vertex;
}

bool CycleForestDecoder::next_block() {
  while (next_ < cycles_.type.size()) {
    block_ = cycles_.type[next_++];
    if (block_.length == 1 && root_ != no_vertex) block_ = {1, block_.count - 1, 1};
    hosts_.assign(cycles_.type, block_);
    if (block_.count > 0) return true;
  }
  return false;
}

void CycleForestDecoder::decode(const Vertex* entries) {
  const CycleBlock block = block_;
  const Vertex own = block.points();
  const Vertex* vertex = cycles_.vertex.data();
  const Vertex* member = vertex + block.start;
  Vertex* parent = parent_;
  Vertex* children = children_.reserve(block.count);

  if (block.length == 1) {
    const auto parent_at = [=](Vertex step) {
      return entries[step] < own ? entries[step] : no_vertex;
    };
    decode_forest(block.count, children, parent_at, [=, root = root_](Vertex step, Vertex leaf) {
      parent[member[leaf]] = entries[step] < own ? member[entries[step]] : root;
    });
    return;
  }
  const auto parent_at = [=](Vertex step) {
    return entries[step] < own ? entries[step] / block.length : no_vertex;
  };
  decode_forest(block.count, children, parent_at, [&](Vertex step, Vertex leaf) {
    const Vertex entry = entries[step];
    Hosts::Point up = entry < own ? Hosts::point(block, entry) : hosts_[entry - own];
    const Vertex first = leaf * block.length;
    for_range(first, first + block.length,
              [&](Vertex place) { parent[member[place]] = vertex[up.next()]; });
    count_work(block.length);
  });
}

}  // namespace polyatree::detail
