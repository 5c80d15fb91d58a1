// The numbering of Aho, Hopcroft and Ullman. In plain form, from the deepest level up:
//
//   for each vertex of the level: list its children's numbers in rising order
//   give two vertices the same number exactly if their lists are equal
//
// One bucket sort of the level below puts all the lists in order at once. The lists are never
// stored: each parent walks down a trie as its children arrive, and the node where it stops is its
// number. Children arrive by rising number, so a node needs to remember only its latest edge.

#include "isomorphism/sorted_children.hpp"

#include <cstdint>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {

void SortedChildren::assign(const ByDepth& by_depth, Order order) {
  const std::int64_t room = std::int64_t{by_depth.width()} + 2;
  for (Buffer<Vertex>* buffer : {&number_, &number_above_, &order_, &table_}) buffer->reserve(room);
  if (order == Order::canonical) trie_parent_.reserve(room);
  child_.reserve(by_depth.size());
  twin_.reserve(std::int64_t{by_depth.size()} + 1);
  child_[0] = 0;
  twin_[0] = twin_[by_depth.size()] = false;
  place_cursors(by_depth);

  const auto level_at = [&](Vertex depth) {
    return Level{by_depth.start(depth), by_depth.start(depth + 1) - by_depth.start(depth)};
  };
  fill(number_.data(), level_at(by_depth.height()).size, 0);
  Vertex numbers = 1;
  for (Vertex depth = by_depth.height(); depth > 0; --depth) {
    const Level level = level_at(depth);
    sort_level(level, numbers);
    const Level above = level_at(depth - 1);
    if (order == Order::any) {
      numbers = number_parents<Order::any>(level, above, by_depth.parent());
    } else {
      numbers = number_parents<Order::canonical>(level, above, by_depth.parent());
      rank_parents(above, numbers);
    }
    std::swap(number_, number_above_);
    count_work(level.size);
  }
}

void SortedChildren::trim() {
  for (Buffer<Vertex>* buffer : {&number_, &number_above_, &order_, &table_, &trie_parent_}) {
    *buffer = {};
  }
}

// begin_[v + 1] starts at the first slot of v, and moves on to that of v + 1 as children arrive.
void SortedChildren::place_cursors(const ByDepth& by_depth) {
  const Vertex* parent = by_depth.parent();
  Vertex* cursor = begin_.assign(std::int64_t{by_depth.size()} + 1, 0) + 1;
  for_range(1, by_depth.size(), [=](Vertex v) { ++cursor[parent[v]]; });
  Vertex slot = begin_[0] = 1;
  for_range(0, by_depth.size(), [&](Vertex v) { slot += std::exchange(cursor[v], slot); });
}

// Sorts the level, whose numbers are below `numbers`, into order_.
void SortedChildren::sort_level(Level level, Vertex numbers) {
  const Vertex* number = number_.data();
  Vertex* bucket = table_.data();
  Vertex* order = order_.data();
  fill(bucket, numbers, 0);
  for_range(0, level.size, [=](Vertex v) { ++bucket[number[v]]; });
  Vertex total = 0;
  for_range(0, numbers, [&](Vertex value) { total += std::exchange(bucket[value], total); });
  for_range(0, level.size, [=](Vertex v) { order[bucket[number[v]]++] = v; });
}

// Hands the sorted level to its parents, and returns a bound on their numbers.
template <Order Ranking>
Vertex SortedChildren::number_parents(Level level, Level above, const Vertex* parent) {
  const Vertex* number = number_.data();
  const Vertex* order = order_.data();
  Vertex* node_of = number_above_.data();
  Vertex* latest_edge = table_.data();
  Vertex* cursor = begin_.data() + 1;
  Vertex* child = child_.data();
  bool* twin = twin_.data();

  fill(node_of, above.size, 0);
  latest_edge[0] = 0;
  Vertex nodes = 1;
  Vertex letter = no_vertex;
  Vertex first_of_letter = 0;  // The nodes from here on end in `letter`.
  for_range(0, level.size, [&](Vertex index) {
    const Vertex v = order[index];
    first_of_letter = choose(number[v] == letter, first_of_letter, nodes);
    letter = number[v];

    const Vertex up = parent[level.first + v];
    const Vertex node = node_of[up - above.first];
    const bool is_new = latest_edge[node] < first_of_letter;
    const Vertex next = choose(is_new, nodes, latest_edge[node]);
    if constexpr (Ranking == Order::canonical) trie_parent_[nodes] = node;
    latest_edge[nodes] = 0;
    latest_edge[node] = next;
    node_of[up - above.first] = next;
    nodes += is_new;

    const Vertex slot = cursor[up]++;
    child[slot] = level.first + v;
    twin[slot] = node >= first_of_letter;
  });
  return nodes;
}

// Forms compare as their lists of children do, except that a list comes after its extensions,
// because ")" follows "(". That is the postorder of the trie, whose edges were made in order.
void SortedChildren::rank_parents(Level above, Vertex nodes) {
  const Vertex* up = trie_parent_.data();
  Vertex* rank = table_.data();  // First a node's size, then the next rank to give out below it.
  fill(rank, nodes, 1);
  for_range_down(1, nodes, [=](Vertex node) { rank[up[node]] += rank[node]; });
  rank[0] = 0;
  for_range(1, nodes,
            [=](Vertex node) { rank[up[node]] += std::exchange(rank[node], rank[up[node]]); });
  Vertex* number = number_above_.data();
  for_range(0, above.size, [=](Vertex v) { number[v] = rank[number[v]]; });
}

}  // namespace polyatree::detail
