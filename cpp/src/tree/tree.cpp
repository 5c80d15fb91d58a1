#include <algorithm>
#include <cstdint>
#include <polyatree/tree.hpp>
#include <stdexcept>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/levels.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// Checks the range of each entry, and returns the only root, or no_vertex if there is none.
Vertex find_root(const Vertex* parent, Vertex size) {
  Vertex root = no_vertex;
  for_range(0, size, [&](Vertex v) {
    if (parent[v] < no_vertex) {
      reject("parent[", v, "] is ", parent[v], ", but the only negative entry is -1, at a root");
    }
    if (parent[v] >= size) {
      reject("parent[", v, "] is ", parent[v], ", but the tree has ", vertices(size));
    }
    if (parent[v] != no_vertex) return;
    if (root != no_vertex) {
      reject("parent[", root, "] and parent[", v, "] are both -1, but a tree has one root");
    }
    root = v;
  });
  return root;
}

/// Peels leaves upward. The vertices that remain are those on cycles.
void check_acyclic(const Vectors& vectors, const char* consequence) {
  const Vertex size = vectors.size;
  const Vertex* parent = vectors.parent;
  Vertex* children = vectors.first_child;  // These two are free until the children are linked.
  Vertex* peeled = vectors.next_sibling;
  fill(children, size, 0);
  for_range(0, size, [&](Vertex v) {
    if (parent[v] != no_vertex) ++children[parent[v]];
  });
  Vertex count = 0;
  for_range(0, size, [&](Vertex v) {
    peeled[count] = v;
    count += children[v] == 0;
  });
  for (Vertex done = 0; done < count; ++done) {
    if (done % poll_interval == 0) count_work(std::min(size, poll_interval));
    const Vertex above = parent[peeled[done]];
    if (above == no_vertex) continue;
    peeled[count] = above;
    count += --children[above] == 0;
  }
  for_range(0, count == size ? 0 : size, [&](Vertex v) {
    if (children[v] == 0) return;
    reject("parent[", v, "] is ", parent[v], ", which puts vertex ", v, " on a cycle", consequence);
  });
}

/// Returns the root.
Vertex write_checked_tree(const Vertex* parent, const Vectors& vectors) {
  const Vertex size = vectors.size;
  copy(parent, size, vectors.parent);
  const Vertex root = find_root(vectors.parent, size);
  if (!parents_come_first({vectors.parent, static_cast<std::size_t>(size)})) {
    check_acyclic(vectors, root == no_vertex ? "; no entry is -1, for the root" : "");
  }
  link_children(vectors);
  return root;
}

Tree checked_tree(View<Vertex> parent) {
  const Vertex size = checked_size(parent.size(), "the length of parent");
  require_memory(tree_bytes_per_vertex * size, "the tree");
  const Storage storage(size);
  return storage.tree(write_checked_tree(parent.data(), storage.vectors()));
}

TreeBatch checked_batch(View<Vertex> parent, Vertex tree_size) {
  const std::size_t size = checked_size(tree_size, "tree_size");
  if (parent.size() % size != 0) {
    reject("the length of parent is ", parent.size(), ", which is no multiple of ", size);
  }
  require_memory(tree_bytes_per_vertex * static_cast<double>(parent.size()), "the batch");
  const Storage storage(tree_size, parent.size() / size);
  for (std::size_t index = 0; index < parent.size() / size; ++index) {
    const Vertex root = write_checked_tree(&parent[index * size], storage.vectors(index));
    if (root != 0) reject("tree ", index, " has root ", root, ", but a batch is rooted at 0");
    count_work(tree_size);
  }
  return storage.batch();
}

}  // namespace

std::vector<Vertex> IndexVectors::children(Vertex vertex) const {
  check_vertex(vertex, size_, "the vertex");
  std::vector<Vertex> found;
  for (Vertex child = first_child()[vertex]; child != no_vertex; child = next_sibling()[child]) {
    found.push_back(child);
    count_work(1);
  }
  return found;
}

bool IndexVectors::has_same_parents(const IndexVectors& other) const {
  bool same = size_ == other.size_;
  const Vertex* ours = parent().data();
  const Vertex* theirs = other.parent().data();
  for_pieces(0, size_, [&](Vertex first, Vertex last) {
    same = same && std::equal(ours + first, ours + last, theirs + first);
  });
  return same;
}

Tree::Tree(View<Vertex> parent) : Tree(checked_tree(parent)) {}

TreeBatch::TreeBatch(View<Vertex> parent, Vertex tree_size)
    : TreeBatch(checked_batch(parent, tree_size)) {}

Tree TreeBatch::operator[](std::size_t index) const {
  if (index >= count_) {
    throw std::out_of_range(message("index ", index, " is outside a batch of ", count_));
  }
  return {{data_, data_.get() + (index * tree_size_)}, stride(), tree_size_, 0};
}

}  // namespace polyatree
