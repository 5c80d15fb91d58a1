#include "drawing/plane_tree.hpp"

#include <algorithm>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/sorted_tree.hpp"

namespace polyatree::detail {
namespace {

/// each_child(vertex, visit) visits the children from left to right.
template <class EachChild>
void search(PlaneTree& plane, Vertex size, Vertex root, EachChild each_child) {
  plane.label = make_vector<Vertex>(size);
  plane.parent = make_vector<Vertex>(size);
  plane.begin = make_vector<Vertex>(std::int64_t{size} + 1);
  plane.label[0] = root;
  plane.parent[0] = no_vertex;
  Vertex found = 1;
  for_range(0, size, [&](Vertex v) {
    plane.begin[v] = found;
    each_child(plane.label[v], [&](Vertex child) {
      plane.label[found] = child;
      plane.parent[found++] = v;
    });
  });
  plane.begin[size] = size;
}

}  // namespace

PlaneTree::PlaneTree(const Tree& tree, bool by_shape) {
  if (!by_shape) {
    search(*this, tree.size(), tree.root(), [&](Vertex v, auto visit) {
      for (Vertex c = tree.first_child()[v]; c != no_vertex; c = tree.next_sibling()[c]) {
        visit(c);
        count_work(1);
      }
    });
    return;
  }
  const SortedTree sorted(tree, Order::canonical);
  search(*this, tree.size(), 0, [&children = sorted.children](Vertex v, auto visit) {
    for_range(children.begin(v), children.begin(v + 1),
              [&](Vertex slot) { visit(children.child(slot)); });
  });
  for_range(0, size(), [&](Vertex v) { label[v] = sorted.label[label[v]]; });
}

std::vector<Vertex> PlaneTree::leaf_counts() const {
  auto leaves = make_vector<Vertex>(size());
  for_range_down(1, size(), [&](Vertex v) { leaves[parent[v]] += (leaves[v] += is_leaf(v)); });
  leaves[0] = std::max(leaves[0], 1);
  return leaves;
}

std::vector<double> PlaneTree::middles() const {
  const std::vector<Vertex> leaves = leaf_counts();
  auto middle = make_vector<double>(size());
  middle[0] = leaves[0] / 2.0;
  for_range(1, size(), [&](Vertex v) {
    const Vertex up = parent[v];
    const double left =
        v == begin[up] ? middle[up] - (leaves[up] / 2.0) : middle[v - 1] + (leaves[v - 1] / 2.0);
    middle[v] = left + (leaves[v] / 2.0);
  });
  for_range(0, size(), [&](Vertex v) { middle[v] /= leaves[0]; });
  return middle;
}

std::vector<double> PlaneTree::points(const std::vector<double>& x,
                                      const std::vector<double>& y) const {
  auto result = make_vector<double>(std::int64_t{2} * size());
  for_range(0, size(), [&](Vertex v) {
    const std::int64_t at = std::int64_t{2} * label[v];
    result[at] = x[v];
    result[at + 1] = y[v];
  });
  return result;
}

}  // namespace polyatree::detail
