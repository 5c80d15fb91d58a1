#include "isomorphism/sorted_tree.hpp"

#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {

void SortedTree::require(const Tree& tree, Order order, double more) {
  require_memory((bytes_per_vertex(order) + more) * tree.size(), "finding the tree's symmetries");
}

SortedTree::SortedTree(const Tree& tree, Order order) {
  require(tree, order);
  by_depth.assign(tree, label);
  sort(order);
}

SortedTree::SortedTree(View<Vertex> ordered) {
  by_depth.assign_labeled(ordered, label);
  sort(Order::any);
}

void SortedTree::sort(Order order) {
  by_depth.trim();
  children.assign(by_depth, order);
  children.trim();
}

Buffer<Vertex> SortedTree::subtree_sizes() const {
  Buffer<Vertex> sizes;
  sizes.assign(size(), 1);
  for_range_down(1, size(), [&](Vertex v) { sizes[parent(v)] += sizes[v]; });
  return sizes;
}

Buffer<Vertex> SortedTree::preorder(Buffer<Vertex> sizes) const {
  Vertex* place = sizes.data();
  place[0] = 0;
  Vertex above = no_vertex;
  Vertex next = 0;
  for_range(1, size(), [&](Vertex slot) {
    const Vertex v = children.child(slot);
    next = choose(parent(v) == above, next, place[parent(v)] + 1);
    above = parent(v);
    next += std::exchange(place[v], next);
  });
  return sizes;
}

std::vector<Vertex> SortedTree::labeled_map(const Buffer<Vertex>& image,
                                            const SortedTree& target) const {
  auto map = make_vector<Vertex>(size());
  for_range(0, size(), [&](Vertex v) { map[label[v]] = target.label[image[v]]; });
  return map;
}

}  // namespace polyatree::detail
