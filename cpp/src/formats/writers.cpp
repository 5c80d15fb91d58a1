#include "formats/writers.hpp"

namespace polyatree::detail {

void write_parents(const Tree& tree, TextWriter& out) {
  const View<Vertex> parent = tree.parent();
  for (Vertex v = 0; v < tree.size(); ++v) {
    out.put(parent[v]);
    out.put(v + 1 < tree.size() ? ' ' : '\n');
  }
}

void write_newick(const Tree& tree, bool numbered, TextWriter& out) {
  const View<Vertex> parent = tree.parent();
  const View<Vertex> first_child = tree.first_child();
  const View<Vertex> next_sibling = tree.next_sibling();
  Vertex v = tree.root();
  while (true) {
    for (; first_child[v] != no_vertex; v = first_child[v]) out.put('(');
    for (;; v = parent[v]) {
      if (numbered) out.put(v);
      if (v == tree.root()) {
        out.put(';');
        out.put('\n');
        return;
      }
      if (next_sibling[v] != no_vertex) break;
      out.put(')');
    }
    out.put(',');
    v = next_sibling[v];
  }
}

}  // namespace polyatree::detail
