// The constructors that check a parent array.

#include <algorithm>
#include <cstdint>
#include <polyatree/batch.hpp>
#include <polyatree/tree.hpp>
#include <type_traits>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/by_depth.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace {

using namespace detail;

template <class Member>
constexpr bool is_tree = std::is_same_v<Member, Tree>;

template <class Member>
constexpr const char* noun = is_tree<Member> ? "the tree" : "the forest";

/// Checks the range of each entry, and returns a root, or no_vertex if there is none.
template <class Member>
Vertex find_root(const Vertex* parent, Vertex size) {
  Vertex root = no_vertex;
  for_range(0, size, [&](Vertex v) {
    if (parent[v] < no_vertex) {
      fail(at_entry(v), "parent[", v, "] is ", parent[v],
           ", but the only negative entry is -1, at a root");
    }
    if (parent[v] >= size) {
      fail(at_entry(v), "parent[", v, "] is ", parent[v], ", but ", noun<Member>, " has ",
           vertices(size));
    }
    if (parent[v] != no_vertex) return;
    if (is_tree<Member> && root != no_vertex) {
      fail(Fault::several_components, at_entry(v), "parent[", root, "] and parent[", v,
           "] are both -1, but a tree has one root");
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
    fail(at_entry(v), "parent[", v, "] is ", parent[v], ", which puts vertex ", v, " on a cycle",
         consequence);
  });
}

/// Returns a root.
template <class Member>
Vertex write_checked(const Vertex* parent, const Vectors& vectors) {
  const Vertex size = vectors.size;
  copy(parent, size, vectors.parent);
  const Vertex root = find_root<Member>(vectors.parent, size);
  if (!parents_come_first({vectors.parent, static_cast<std::size_t>(size)})) {
    check_acyclic(vectors, root == no_vertex ? "; no entry is -1, for the root" : "");
  }
  link_children(vectors);
  return root;
}

template <class Member>
Member checked(View<Vertex> parent) {
  const Vertex size = checked_size(parent.size(), "the length of parent");
  require_memory(tree_bytes_per_vertex * size, noun<Member>);
  const Storage storage(size);
  [[maybe_unused]] const Vertex root = write_checked<Member>(parent.data(), storage.vectors());
  if constexpr (is_tree<Member>) {
    return storage.tree(root);
  } else {
    return storage.forest();
  }
}

template <class Member>
Batch<Member> checked_batch(View<Vertex> parent, Vertex member_size) {
  const std::size_t size = checked_size(member_size, "member_size");
  if (parent.size() % size != 0) {
    reject("the length of parent is ", parent.size(), ", which is no multiple of ", size);
  }
  require_memory(tree_bytes_per_vertex * static_cast<double>(parent.size()), "the batch");
  const Storage storage(member_size, parent.size() / size);
  Vertex first_root = 0;
  for (std::size_t index = 0; index < parent.size() / size; ++index) {
    const Vertex root = write_checked<Member>(&parent[index * size], storage.vectors(index));
    if (index == 0) first_root = root;
    if (is_tree<Member> && root != first_root) {
      reject("tree ", index, " has root ", root, ", but this batch is rooted at ", first_root);
    }
    count_work(member_size);
  }
  return storage.batch<Member>();
}

}  // namespace

Tree::Tree(View<Vertex> parent) : Tree(checked<Tree>(parent)) {}

Forest::Forest(View<Vertex> parent) : Forest(checked<Forest>(parent)) {}

template <class Member>
Batch<Member>::Batch(View<Vertex> parent, Vertex member_size)
    : Batch(checked_batch<Member>(parent, member_size)) {}

template Batch<Tree>::Batch(View<Vertex>, Vertex);
template Batch<Forest>::Batch(View<Vertex>, Vertex);

}  // namespace polyatree
