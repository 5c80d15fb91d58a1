#include "tree/storage.hpp"

#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/prefetch.hpp"

namespace polyatree::detail {

void link_children(const Vectors& vectors) {
  const Vertex* parent = vectors.parent;
  Vertex* first_child = vectors.first_child;
  Vertex* next_sibling = vectors.next_sibling;
  fill(first_child, vectors.size, no_vertex);
  const auto fetch = [=](Vertex v) {
    stream_down(v, parent, next_sibling);
    prefetch(first_child, parent[v]);
  };
  for_range_down_fetching(0, vectors.size, fetch, [=](Vertex v) {
    const Vertex above = parent[v];
    next_sibling[v] = above == no_vertex ? no_vertex : std::exchange(first_child[above], v);
  });
}

void move_root(Vertex* parent, Vertex root) {
  for (Vertex v = root, below = no_vertex; v != no_vertex; count_work(1)) {
    const Vertex above = std::exchange(parent[v], below);
    below = std::exchange(v, above);
  }
}

Storage::Storage(Vertex size, std::size_t count) : size_(size), count_(count) {
  const std::shared_ptr<void> memory = allocate(3 * stride() * sizeof(Vertex));
  data_ = std::static_pointer_cast<Vertex>(memory);
}

}  // namespace polyatree::detail
