#include "tree/by_depth.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/loops.hpp"
#include "base/prefetch.hpp"

namespace polyatree::detail {

bool parents_come_first(View<Vertex> parent) {
  Vertex late = 0;
  for_pieces(0, static_cast<Vertex>(parent.size()), [&](Vertex begin, Vertex end) {
    if (late > 0) return;
    for (Vertex v = begin; v < end; ++v) late += parent[v] >= v;
  });
  return late == 0;
}

void ByDepth::assign(const Tree& tree, Buffer<Vertex>& label) {
  if (parents_come_first(tree.parent())) {
    assign_labeled(tree.parent(), label);
  } else {
    walk(tree, label);
  }
}

void ByDepth::assign_labeled(View<Vertex> ordered, Buffer<Vertex>& label) {
  Buffer<Vertex> number;
  assign(ordered, number);
  for_range(0, size(), [&, old = label.reserve(size())](Vertex v) { old[number[v]] = v; });
}

// Following one list of siblings at a time would wait for each cache miss in turn. Here a level is
// a queue that starts with its first children, and each vertex appends its next sibling, so the
// lists of a level advance together and their misses overlap. With both links side by side, a
// vertex costs one miss.
void ByDepth::walk(const Tree& tree, Buffer<Vertex>& label) {
  Links* links = links_.reserve(tree.size());
  for_range(0, tree.size(),
            [=, down = tree.first_child().data(), across = tree.next_sibling().data()](Vertex v) {
              stream_up(v, down, across);
              links[v] = {down[v], across[v]};
            });
  Vertex* old = label.reserve(std::int64_t{tree.size()} + 1);
  Vertex* parent = parent_.reserve(std::int64_t{tree.size()} + 1);
  Vertex count = 0;
  const auto append_unless_absent = [&](Vertex vertex, Vertex above) {
    old[count] = vertex;
    parent[count] = above;
    count += vertex != no_vertex;
    prefetch(links, vertex);
  };
  start_.reserve(std::size_t{1} + tree.size());  // Growing would take thrice as much in a path.
  start_.assign(1, 0);
  append_unless_absent(tree.root(), no_vertex);
  while (count > start_.back()) {
    const Vertex begin = start_.back();
    for (Vertex v = begin; v < count; ++v) {
      if (v % poll_interval == poll_interval - 1) count_work(poll_interval);
      stream_up(v, old, parent);
      append_unless_absent(links[old[v]].next_sibling, parent[v]);
    }
    start_.push_back(count);
    for_range(begin, count, [&](Vertex v) { append_unless_absent(links[old[v]].first_child, v); });
  }
}

// A counting sort by depth. Most of a sampler's tree is sorted already, and moves a level at a
// time.
void ByDepth::assign(View<Vertex> ordered, Buffer<Vertex>& number) {
  const auto size = static_cast<Vertex>(ordered.size());
  const Vertex* up = ordered.data();
  Vertex* place = number.reserve(size);  // A vertex's depth, until it becomes its new number.
  Vertex* parent = parent_.reserve(size);
  const Vertex sorted = measure_sorted_prefix(ordered, place);
  const auto fetch = [=](Vertex v) { prefetch(place, up[v]); };
  for_range_fetching(sorted, size, fetch, [&](Vertex v) {
    place[v] = place[up[v]] + 1;
    if (place[v] == static_cast<Vertex>(start_.size())) start_.push_back(0);
    ++start_[place[v]];
  });
  Vertex total = 0;
  for (Vertex& entry : start_) total += std::exchange(entry, total);

  const std::size_t prefix_levels = prefix_ends_.size();
  prefix_ends_.resize(start_.size());
  Vertex* shift_at = prefix_ends_.data();  // How far a level of the prefix moves, once it has.
  Vertex* next = start_.data();
  Vertex begin = 0;
  Vertex shift = 0;
  for_range(std::size_t{0}, prefix_levels, [&](std::size_t depth) {
    const Vertex shift_above = std::exchange(shift, next[depth] - begin);
    const Vertex end = std::exchange(shift_at[depth], shift);
    for_range(begin, end, [=](Vertex v) {
      place[v] = v + shift;
      parent[v + shift] = up[v] + shift_above;
    });
    next[depth] = end + shift;
    begin = end;
  });
  for_range(sorted, size, [=](Vertex v) {
    // To look up a parent in the prefix would miss the cache, so its number is computed.
    const Vertex depth = place[v];
    const Vertex above = up[v];
    place[v] = next[depth]++;
    parent[place[v]] =
        choose(above < sorted, above + shift_at[depth - 1], place[std::max(above, sorted)]);
  });
  start_.insert(start_.begin(), 0);  // Each level's cursor has moved to the start of the next.
}

Vertex ByDepth::measure_sorted_prefix(View<Vertex> ordered, Vertex* depth) {
  const auto size = static_cast<Vertex>(ordered.size());
  start_.clear();
  prefix_ends_.clear();
  Vertex above = no_vertex;  // The level above is above, ..., begin - 1.
  Vertex begin = 0;
  for (Vertex level = 0, v = 0;; ++level) {
    const auto width = static_cast<std::uint32_t>(begin - above);
    for (; v < size && static_cast<std::uint32_t>(ordered[v] - above) < width; ++v) {
      if (v % poll_interval == poll_interval - 1) count_work(poll_interval);
      depth[v] = level;
    }
    if (v == begin) return v;
    start_.push_back(v - begin);
    prefix_ends_.push_back(v);
    above = std::exchange(begin, v);
  }
}

void ByDepth::trim() {
  links_ = {};
  prefix_ends_ = std::vector<Vertex>();
  if (start_.capacity() > static_cast<std::size_t>(size())) start_.shrink_to_fit();
}

Vertex ByDepth::width() const {
  Vertex widest = 0;
  for_range(0, height() + 1,
            [&](Vertex depth) { widest = std::max(widest, start(depth + 1) - start(depth)); });
  return widest;
}

}  // namespace polyatree::detail
