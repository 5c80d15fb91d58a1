#include "tree/binary.hpp"

#include "base/loops.hpp"

namespace polyatree::detail {

std::vector<Vertex> non_binary_vertices(const Tree& tree, std::size_t most) {
  const View<Vertex> next = tree.next_sibling();
  std::vector<Vertex> found;
  for (Vertex v = 0; v < tree.size() && found.size() < most; ++v) {
    if (v % poll_interval == poll_interval - 1) count_work(poll_interval);
    const Vertex child = tree.first_child()[v];
    if (child == no_vertex) continue;
    if (next[child] == no_vertex || next[next[child]] != no_vertex) found.push_back(v);
  }
  return found;
}

}  // namespace polyatree::detail
