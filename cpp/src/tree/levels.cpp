#include "tree/levels.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {

bool parents_come_first(View<Vertex> parent) {
  Vertex late = 0;
  for_range(0, static_cast<Vertex>(parent.size()), [&](Vertex v) { late += parent[v] >= v; });
  return late == 0;
}

void measure_depths(View<Vertex> ordered, Vertex* depth, std::vector<Vertex>& profile) {
  profile.assign(1, 1);
  depth[0] = 0;
  Vertex* count = profile.data();
  Vertex height = 0;
  for_range(1, static_cast<Vertex>(ordered.size()), [&](Vertex v) {
    const Vertex here = depth[ordered[v]] + 1;
    depth[v] = here;
    if (here > height) {
      height = here;
      profile.push_back(0);
      count = profile.data();
    }
    ++count[here];
  });
}

// Following one list of siblings at a time would wait for each cache miss in turn. Here a level is
// a queue that starts with its first children, and each vertex appends its next sibling, so the
// lists of a level advance together and their misses overlap.
void Levels::assign(const Tree& tree, Buffer<Vertex>& label) {
  const Vertex* first_child = tree.first_child().data();
  const Vertex* next_sibling = tree.next_sibling().data();
  Vertex* old = label.reserve(std::int64_t{tree.size()} + 1);
  Vertex* parent = parent_.reserve(std::int64_t{tree.size()} + 1);
  Vertex count = 0;
  const auto append_unless_absent = [&](Vertex vertex, Vertex above) {
    old[count] = vertex;
    parent[count] = above;
    count += vertex != no_vertex;
    prefetch(next_sibling + std::max(vertex, 0));
    prefetch(first_child + std::max(vertex, 0));
  };
  start_.assign(1, 0);
  append_unless_absent(tree.root(), no_vertex);
  while (count > start_.back()) {
    const Vertex begin = start_.back();
    for (Vertex v = begin; v < count; ++v) {
      if (v % poll_interval == poll_interval - 1) count_work(poll_interval);
      append_unless_absent(next_sibling[old[v]], parent[v]);
    }
    start_.push_back(count);
    for_range(begin, count, [&](Vertex v) { append_unless_absent(first_child[old[v]], v); });
  }
}

// A counting sort by depth.
void Levels::assign(View<Vertex> ordered, Buffer<Vertex>& scratch) {
  const auto size = static_cast<Vertex>(ordered.size());
  Vertex* place = scratch.reserve(size);  // A vertex's depth, until it becomes its new number.
  Vertex* parent = parent_.reserve(size);
  measure_depths(ordered, place, start_);
  Vertex total = 0;
  for (Vertex& entry : start_) total += std::exchange(entry, total);
  Vertex* next = start_.data();
  parent[next[0]++] = no_vertex;
  for_range(1, size, [=](Vertex v) {
    const Vertex number = next[place[v]]++;
    place[v] = number;
    parent[number] = place[ordered[v]];
  });
  start_.insert(start_.begin(), 0);  // Each level's cursor has moved to the start of the next.
}

Vertex Levels::width() const {
  Vertex widest = 0;
  for_range(0, height() + 1,
            [&](Vertex depth) { widest = std::max(widest, start(depth + 1) - start(depth)); });
  return widest;
}

}  // namespace polyatree::detail
