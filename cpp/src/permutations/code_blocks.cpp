#include "permutations/code_blocks.hpp"

#include "base/prefetch.hpp"
#include "permutations/pruning.hpp"

namespace polyatree::detail {

Vertex CodeBlocks::code_length() const {
  Vertex length = root_ == no_vertex ? 0 : -1;
  for (const CycleBlock& each : cycles_.type) length += each.count;
  return length;
}

bool CodeBlocks::next() {
  while (next_ < cycles_.type.size()) {
    block_ = cycles_.type[next_++];
    if (block_.length == 1 && root_ != no_vertex) block_ = {1, block_.count - 1, 1};
    anchors_.assign(cycles_.type, block_);
    if (block_.count > 0) return true;
  }
  return false;
}

Vertex CodeBlocks::number_of(Vertex place) const {
  if (place == no_vertex || place >= block_.end()) return no_vertex;
  if (place >= block_.start) return place - block_.start;
  const Vertex anchor = block_.length == 1 ? 0 : anchors_.index_of(place);
  return anchor == no_vertex ? no_vertex : block_.points() + anchor;
}

void CodeBlocks::decode(const Vertex* entries, const Vectors& vectors) const {
  const CycleBlock block = block_;
  const Vertex own = block.points();
  const Vertex* vertex = cycles_.vertex.data();
  const Vertex* member = vertex + block.start;
  Vertex* parent = vectors.parent;

  if (block.length == 1) {
    const auto parent_at = [=](Vertex step) {
      stream_down(step, entries);
      return entries[step] < own ? entries[step] : no_vertex;
    };
    const auto attach = [=, root = root_](Vertex step, Vertex leaf) {
      stream_up(step, entries);
      if (step < own - lookahead) prefetch(member, entries[step + lookahead]);
      parent[member[leaf]] = entries[step] < own ? member[entries[step]] : root;
    };
    decode_forest(block.count, vectors.first_child, parent_at, attach);
    return;
  }
  const auto parent_at = [=](Vertex step) {
    return entries[step] < own ? entries[step] / block.length : no_vertex;
  };
  decode_forest(block.count, vectors.first_child, parent_at, [&](Vertex step, Vertex leaf) {
    const Vertex entry = entries[step];
    const Vertex first = leaf * block.length;
    const Vertex last = first + block.length;
    if (entry == above_forest()) {
      for_range(first, last, [&](Vertex place) { parent[member[place]] = no_vertex; });
    } else {
      Anchors::Point up = entry < own ? Anchors::point(block, entry) : anchors_[entry - own];
      for_range(first, last, [&](Vertex place) { parent[member[place]] = vertex[up.next()]; });
    }
    count_work(block.length);
  });
}

}  // namespace polyatree::detail
