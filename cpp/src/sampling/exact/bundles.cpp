#include "sampling/exact/bundles.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

/// A bundle of a prime size can only be leaves. These two sizes are 84% of all bundles.
bool is_leaves(BundleGroup group) { return group.size <= 3; }

}  // namespace

void Bundles::write_parents(SmallTrees& trees, Rng& shared_rng, Vertex* parent) const {
  const Vertex first = hosts.first;
  const Vertex choices = hosts.size;
  Vertex v = vertices.begin;
  for (const BundleGroup group : groups) {
    const Vertex end = v + (group.size * group.count);
    if (is_leaves(group)) {
      Rng rng = shared_rng;
      for (; v < end; v += group.size) {
        parent[v] = parent[v + 1] = parent[v + group.size - 1] = first + rng.below(choices);
      }
      shared_rng = rng;
    }
    if (group.size == 4) {  // Another 12%: four leaves, or with twice the weight two paths.
      for (; v < end; v += 4) {
        const Vertex host = first + shared_rng.below(choices);
        const bool are_leaves = shared_rng.below(3) == 0;
        parent[v] = parent[v + 2] = host;
        parent[v + 1] = choose(are_leaves, host, v);
        parent[v + 3] = choose(are_leaves, host, v + 2);
      }
    }
    while (v < end) {
      const Vertex host = first + shared_rng.below(choices);
      v = trees.polya_bundle(group.size, shared_rng).graft(host, v, parent);
    }
  }
}

// From the last vertex down, each goes to the front of a list: that of its parent's children, or
// that after its host's last fixed child. So children stay in rising order.
void Bundles::write_links(const Vectors& tree) const {
  const auto link_to_later = [=, fixed = hosts, begin = vertices.begin](Vertex up) -> Vertex& {
    const bool is_host = up < begin;
    const auto fixed_children =
        choose<Vertex>(is_host, fixed.child_counts[choose(is_host, up - fixed.first, 0)], 0);
    const std::ptrdiff_t after_fixed =
        (tree.next_sibling - tree.first_child) + tree.first_child[up] + (fixed_children - 1);
    return tree.first_child[choose<std::ptrdiff_t>(fixed_children > 0, after_fixed, up)];
  };
  std::fill(tree.first_child + vertices.begin, tree.first_child + vertices.end, no_vertex);
  Vertex v = vertices.end;
  for (std::size_t index = groups.size(); index-- > 0;) {
    const BundleGroup group = groups[index];
    const Vertex begin = v - (group.size * group.count);
    if (is_leaves(group)) {
      while (v > begin) {
        v -= group.size;
        tree.next_sibling[v] = v + 1;
        tree.next_sibling[v + 1] = v + 2;
        tree.next_sibling[v + group.size - 1] = std::exchange(link_to_later(tree.parent[v]), v);
      }
    }
    while (v > begin) {
      --v;
      tree.next_sibling[v] = std::exchange(link_to_later(tree.parent[v]), v);
    }
  }
}

}  // namespace polyatree::detail
