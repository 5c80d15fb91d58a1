#include "isomorphism/centre.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <polyatree/isomorphism.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/prefetch.hpp"
#include "isomorphism/small_form.hpp"
#include "isomorphism/sorted_tree.hpp"
#include "kernels/kernels.hpp"
#include "tree/ordered_tree.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace detail {
namespace {

/// Writes the height of each vertex's subtree, and returns the diameter. Each child in turn joins
/// its longest downward path to the longest that its parent has so far.
Vertex measure_heights(View<Vertex> ordered, Vertex* height) {
  const auto size = static_cast<Vertex>(ordered.size());
  fill(height, size, 0);
  Vertex diameter = 0;
  const Vertex* up = ordered.data();
  const auto fetch = [=](Vertex v) {
    stream_down(v, up, height);
    prefetch(height, up[v]);
  };
  for_range_down_fetching(1, size, fetch, [&](Vertex v) {
    const Vertex through = height[v] + 1;
    const Vertex before = height[up[v]];
    diameter = std::max(diameter, before + through);
    height[up[v]] = std::max(before, through);
  });
  return diameter;
}

/// `top` is not the root. The values up to it are kept.
Vertex subtree_size(View<Vertex> ordered, Vertex top, Vertex* is_below) {
  const std::array kept{std::exchange(is_below[top - 1], 0), std::exchange(is_below[top], 1)};
  Vertex size = 1;
  const Vertex* up = ordered.data();
  const auto fetch = [=](Vertex v) {
    stream_up(v, up, is_below);
    prefetch(is_below, up[v]);
  };
  for_range_fetching(top + 1, static_cast<Vertex>(ordered.size()), fetch,
                     [&](Vertex v) { size += is_below[v] = is_below[std::max(up[v], top - 1)]; });
  std::copy(kept.begin(), kept.end(), is_below + top - 1);
  return size;
}

/// The form from either centre begins with the other's half, which is its tallest subtree. So the
/// halves decide, if they are equally large.
int compare_small_halves(View<Vertex> ordered, Vertex lower, Vertex upper) {
  constexpr std::size_t most = std::size_t{2} * SmallForm::max_size;
  std::array<Vertex, 3 * most> room{};
  const Vectors halves{static_cast<Vertex>(ordered.size()), room.data(), &room[most],
                       &room[2 * most]};
  std::copy(ordered.begin(), ordered.end(), halves.parent);
  halves.parent[lower] = no_vertex;
  move_root(halves.parent, upper);
  link_children(halves);
  const auto above = SmallForm::of(upper, halves.first_child, halves.next_sibling).bits;
  const auto below = SmallForm::of(lower, halves.first_child, halves.next_sibling).bits;
  return static_cast<int>(above < below) - static_cast<int>(above > below);
}

/// Compares the canonical forms from two centres with equally large halves. Few shapes come to
/// this, so its memory is asked for only here.
int compare_forms(View<Vertex> ordered, Vertex lower, Vertex upper) {
  if (ordered.size() / 2 <= SmallForm::max_size) return compare_small_halves(ordered, lower, upper);
  constexpr double bytes_per_vertex =
      tree_bytes_per_vertex + SortedTree::bytes_per_vertex(Order::canonical) + 2;
  require_memory(bytes_per_vertex * static_cast<double>(ordered.size()),
                 "choosing between the tree's two centres");
  Tree tree = Tree(ordered).rerooted(lower);
  const std::string form = canonical_form(tree);
  tree = tree.rerooted(upper);
  return form.compare(canonical_form(tree));
}

// The subtrees at least half as high as the diameter are those of the lower centre and its
// ancestors, since any other would hold a vertex too far from it. So it is the last of them.
// The heights up to there are left in `height`.
Centre find_centre(View<Vertex> ordered, Vertex* height) {
  const auto size = static_cast<Vertex>(ordered.size());
  const Vertex diameter = measure_heights(ordered, height);
  Vertex lower = size - 1;
  constexpr Vertex stride = 1024;
  while (lower > stride &&
         kernels().greatest({lower + 1 - stride, lower + 1}, height) < diameter / 2) {
    lower -= stride;
    count_work(stride);
  }
  while (height[lower] < diameter / 2) --lower;
  if (diameter % 2 == 0) return {lower};

  const Vertex upper = ordered[lower];
  const Vertex below = subtree_size(ordered, lower, height);
  int order = (size - below) - below;
  if (order == 0) order = compare_forms(ordered, lower, upper);
  return order < 0 ? Centre{lower, upper} : Centre{upper, lower, order == 0};
}

/// Of the vertices after `last`, where only those up to it have new numbers. In a large tree, long
/// stretches have no such parent.
void renumber_parents(const Vertex* number, Vertex last, Vertex* parent, Vertex size) {
  constexpr Vertex stretch = 256;
  for (Vertex begin = last + 1, end = 0; begin < size; begin = end) {
    end = begin + std::min(stretch, size - begin);
    if (end - begin == stretch) {
      count_work(stretch);
      const auto add = [=](Vertex found, Vertex up) { return found + (up <= last ? 1 : 0); };
      if (std::accumulate(parent + begin, parent + end, 0, add) == 0) continue;
    }
    for (Vertex v = begin; v < end; ++v) {
      parent[v] = choose(parent[v] > last, parent[v], number[std::min(parent[v], last)]);
    }
  }
}

}  // namespace

Centre find_centre(const Tree& tree) {
  const OrderedTree ordered(tree, 2.0 * sizeof(Vertex) * tree.size(), "finding the centre");
  Buffer<Vertex> height(tree.size());
  Centre found = find_centre(ordered.parent(), height.data());
  found.root = ordered.label(found.root);
  if (found.other != no_vertex) found.other = ordered.label(found.other);
  if (found.is_symmetric && found.other < found.root) std::swap(found.root, found.other);
  return found;
}

// The path from the centre up to the old root comes first. The other vertices keep their order, and
// so those after the centre keep their numbers.
Centre move_root_to_centre(Vertex* parent, Vertex size, Vertex* scratch) {
  const Centre centre = find_centre({parent, static_cast<std::size_t>(size)}, scratch);
  const Vertex root = centre.root;
  if (root == 0) return centre;
  Vertex path = 1;
  for (Vertex v = root; v != 0; v = parent[v]) {
    if (++path % poll_interval == 0) count_work(poll_interval);
  }
  const Vertex height_on_path = scratch[root];
  Vertex* number = scratch;  // A vertex's height, until it gets its number.
  Vertex shift = path;       // The vertices of the path that are still to come.
  for_range(0, root + 1, [&](Vertex v) {
    const bool is_on_path = number[v] >= height_on_path;
    shift -= is_on_path;
    number[v] = shift + choose(is_on_path, 0, v);
  });
  renumber_parents(number, root, parent, size);
  for_range_down(1, root, [=](Vertex v) { parent[std::max(number[v], v)] = number[parent[v]]; });
  for_range(0, path, [=](Vertex v) { parent[v] = v - 1; });
  return centre;
}

}  // namespace detail

std::vector<Vertex> centre(const Tree& tree) {
  const detail::Centre found = detail::find_centre(tree);
  if (found.other == no_vertex) return {found.root};
  return {found.root, found.other};
}

}  // namespace polyatree
