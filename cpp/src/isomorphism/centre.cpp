#include "isomorphism/centre.hpp"

#include <algorithm>
#include <cstdint>
#include <polyatree/isomorphism.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/sorted_tree.hpp"
#include "tree/by_depth.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace detail {
namespace {

/// Sets value[v] = value[parent[v]] + 1 for v in [begin, end), and returns the greatest.
Vertex count_downward(const Vertex* parent, Vertex begin, Vertex end, Vertex* value) {
  Vertex greatest = 0;
  for_range(begin, end, [&](Vertex v) {
    value[v] = value[parent[v]] + 1;
    greatest = std::max(greatest, value[v]);
  });
  return greatest;
}

/// The vertices from the root down to `vertex`, which rise because the array is ordered.
void trace_path(View<Vertex> ordered, Vertex vertex, std::vector<Vertex>& path) {
  path.clear();
  for (; vertex != no_vertex; vertex = ordered[vertex]) {
    path.push_back(vertex);
    count_work(1);
  }
  std::reverse(path.begin(), path.end());
}

Vertex subtree_size(View<Vertex> ordered, Vertex top, Vertex* is_below) {
  const Vertex* parent = ordered.data();
  fill(is_below, top, 0);
  Vertex size = is_below[top] = 1;
  for_range(top + 1, static_cast<Vertex>(ordered.size()),
            [&](Vertex v) { size += is_below[v] = is_below[parent[v]]; });
  return size;
}

/// Compares the canonical forms that two roots give a tree. Few shapes come to this, so its memory
/// is asked for only here.
int compare_forms(View<Vertex> ordered, Vertex one, Vertex other) {
  constexpr double bytes_per_vertex =
      tree_bytes_per_vertex + SortedTree::bytes_per_vertex(Order::canonical) + 2;
  require_memory(bytes_per_vertex * static_cast<double>(ordered.size()),
                 "choosing between the tree's two centres");
  Tree tree = Tree(ordered).rerooted(one);
  const std::string form = canonical_form(tree);
  tree = tree.rerooted(other);
  return form.compare(canonical_form(tree));
}

// A deepest vertex is the end of a longest path, whose middle lies among its ancestors.
Centre find_centre(View<Vertex> ordered, Vertex* scratch, std::vector<Vertex>& path) {
  const auto size = static_cast<Vertex>(ordered.size());
  scratch[0] = 0;
  const Vertex height = count_downward(ordered.data(), 1, size, scratch);
  const auto deepest = static_cast<Vertex>(std::find(scratch, scratch + size, height) - scratch);
  path.reserve(std::int64_t{height} + 1);
  trace_path(ordered, deepest, path);

  Vertex diameter = height;
  for_range(0, height + 1, [&](Vertex depth) {
    scratch[path[depth]] = height - depth;  // Distances from the deepest vertex.
    const Vertex end = depth < height ? path[depth + 1] : size;
    diameter = std::max(diameter, count_downward(ordered.data(), path[depth] + 1, end, scratch));
    count_work(end - path[depth]);
  });
  const Vertex lower = path[height - (diameter / 2)];
  if (diameter % 2 == 0) return {lower};

  const Vertex upper = ordered[lower];
  const Vertex below = subtree_size(ordered, lower, scratch);
  int order = (size - below) - below;
  if (order == 0) order = compare_forms(ordered, lower, upper);
  return order < 0 ? Centre{lower, upper} : Centre{upper, lower, order == 0};
}

}  // namespace

Centre find_centre(const Tree& tree) {
  const bool ordered = parents_come_first(tree.parent());
  require_memory((ordered ? 8.0 : 24.0) * tree.size(), "finding the centre");
  Buffer<Vertex> scratch(tree.size());
  std::vector<Vertex> path;
  if (ordered) return find_centre(tree.parent(), scratch.data(), path);
  ByDepth by_depth;
  Buffer<Vertex> label;
  by_depth.assign(tree, label);
  by_depth.trim();
  Centre found = find_centre({by_depth.parent(), tree.parent().size()}, scratch.data(), path);
  found.root = label[found.root];
  if (found.other != no_vertex) found.other = label[found.other];
  if (found.is_symmetric && found.other < found.root) std::swap(found.root, found.other);
  return found;
}

// The path from the centre up to the old root comes first. The other vertices keep their order.
void write_centred(View<Vertex> ordered, Vertex* scratch, std::vector<Vertex>& path,
                   Vertex* parent) {
  const auto size = static_cast<Vertex>(ordered.size());
  trace_path(ordered, find_centre(ordered, scratch, path).root, path);
  const auto last = static_cast<Vertex>(path.size() - 1);
  Vertex* number = scratch;
  for_range(0, last + 1, [&](Vertex depth) {
    const Vertex shift = last - depth;  // The vertices of the path that are still to come.
    number[path[depth]] = shift;
    parent[shift] = shift - 1;
    const Vertex end = depth < last ? path[depth + 1] : size;
    for_range(path[depth] + 1, end, [=](Vertex v) {
      number[v] = v + shift;
      parent[v + shift] = number[ordered[v]];
    });
    count_work(end - path[depth]);
  });
}

}  // namespace detail

std::vector<Vertex> centre(const Tree& tree) {
  const detail::Centre found = detail::find_centre(tree);
  if (found.other == no_vertex) return {found.root};
  return {found.root, found.other};
}

}  // namespace polyatree
