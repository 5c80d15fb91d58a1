#include <algorithm>
#include <cmath>
#include <polyatree/tree.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/lengths.hpp"
#include "tree/storage.hpp"
#include "tree/walk.hpp"

namespace polyatree {

using namespace detail;

namespace {

/// What each(visit) visits. It runs twice, so that the list takes no more memory than it must.
template <class Each>
std::vector<Vertex> listed(const char* task, Each each) {
  std::int64_t count = 0;
  each([&](Vertex /*v*/) { ++count; });
  require_memory(static_cast<double>(count) * sizeof(Vertex), task);
  std::vector<Vertex> found;
  found.reserve(count);
  each([&](Vertex v) { found.push_back(v); });
  return found;
}

std::vector<Vertex> depth_first(const IndexVectors& tree, bool parents_first) {
  require_memory(1.0 * sizeof(Vertex) * tree.size(), "listing the vertices");
  std::vector<Vertex> order = make_vector<Vertex>(tree.size());
  Vertex count = 0;
  const auto visit_if = [&](bool is_turn) {
    return [&, is_turn](Vertex v) {
      if (!is_turn) return;
      order[count++] = v;
      if (count % poll_interval == 0) count_work(poll_interval);
    };
  };
  for_range(0, tree.size(), [&](Vertex v) {
    if (tree.parent()[v] == no_vertex)
      walk(tree, v, visit_if(parents_first), visit_if(!parents_first));
  });
  return order;
}

}  // namespace

std::vector<Vertex> IndexVectors::preorder() const { return depth_first(*this, true); }
std::vector<Vertex> IndexVectors::postorder() const { return depth_first(*this, false); }

std::vector<Vertex> IndexVectors::children(Vertex vertex) const {
  check_vertex(vertex, size_, "the vertex");
  return listed("listing the children", [&](auto visit) {
    Vertex count = 0;
    for (Vertex child = first_child()[vertex]; child != no_vertex; child = next_sibling()[child]) {
      visit(child);
      if (++count % poll_interval == 0) count_work(poll_interval);
    }
  });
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

void IndexVectors::set_lengths(std::vector<double> lengths) {
  if (lengths.empty()) return lengths_.reset();
  if (lengths.size() != static_cast<std::size_t>(size_)) {
    reject("there are ", lengths.size(), " lengths for ", vertices(size_));
  }
  for_range(0, size_, [&](Vertex v) {
    if (std::isinf(lengths[v])) reject("lengths[", v, "] is infinite; NaN stands for no length");
  });
  lengths_ = std::make_shared<const std::vector<double>>(std::move(lengths));
}

Tree Tree::with_lengths(std::vector<double> lengths) const {
  Tree tree = *this;
  tree.set_lengths(std::move(lengths));
  return tree;
}

Forest Forest::with_lengths(std::vector<double> lengths) const {
  Forest forest = *this;
  forest.set_lengths(std::move(lengths));
  return forest;
}

Tree Tree::rerooted(Vertex vertex) const {
  check_vertex(vertex, size(), "the new root");
  require_memory(tree_bytes_per_vertex * size(), "the tree");
  const Storage storage(size());
  const Vectors tree = storage.vectors();
  copy(parent().data(), size(), tree.parent);
  move_root(tree.parent, vertex);
  link_children(tree);
  std::vector<double> turned = lengths_of(*this, size(), [](Vertex v) { return v; });
  if (!turned.empty()) turn_edges(parent(), vertex, turned);
  return storage.tree(vertex).with_lengths(std::move(turned));
}

std::vector<Vertex> Forest::roots() const {
  return listed("listing the roots", [&](auto visit) {
    for_range(0, size(), [&](Vertex v) {
      if (parent()[v] == no_vertex) visit(v);
    });
  });
}

Tree Forest::with_root() const {
  const Vertex size = checked_size(std::int64_t{this->size()} + 1, "the size with a new root");
  require_memory(tree_bytes_per_vertex * size, "the forest with a new root");
  const Storage storage(size);
  const Vectors tree = storage.vectors();
  tree.parent[0] = no_vertex;
  for_range(1, size, [&, old = parent()](Vertex v) { tree.parent[v] = old[v - 1] + 1; });
  link_children(tree);
  return storage.tree(0).with_lengths(lengths_of(*this, size, [](Vertex v) { return v - 1; }));
}

std::vector<Tree> Forest::trees() const {
  constexpr double bytes_per_tree = 250;
  const std::vector<Vertex> tops = roots();
  require_memory(
      ((tree_bytes_per_vertex + 8) * size()) + (bytes_per_tree * static_cast<double>(tops.size())),
      "splitting the forest");
  const auto count = static_cast<Vertex>(tops.size());
  Buffer<Vertex> tree_of(size());
  Buffer<Vertex> number(size());  // First a queue of vertices, then their new numbers.
  Vertex queued = 0;
  const auto reach = [&](Vertex v, Vertex tree) {
    if (v != no_vertex) tree_of[number[queued++] = v] = tree;
  };
  for_range(0, count, [&](Vertex tree) { reach(tops[tree], tree); });
  for_range(0, size(), [&](Vertex place) {
    const Vertex v = number[place];
    reach(first_child()[v], tree_of[v]);
    reach(next_sibling()[v], tree_of[v]);
  });
  std::vector<Vertex> sizes(count);
  for_range(0, size(), [&](Vertex v) { number[v] = sizes[tree_of[v]]++; });

  std::vector<Storage> storage;
  storage.reserve(count);
  for_range(0, count, [&](Vertex tree) { storage.emplace_back(sizes[tree]); });
  for_range(0, size(), [&](Vertex v) {
    const Vertex up = parent()[v];
    storage[tree_of[v]].vectors().parent[number[v]] = up == no_vertex ? up : number[up];
  });
  std::vector<std::vector<double>> lengths_by_tree(lengths().empty() ? 0 : count);
  for_range(std::size_t{0}, lengths().size(),
            [&](auto v) { lengths_by_tree[tree_of[v]].push_back(lengths()[v]); });
  std::vector<Tree> found;
  found.reserve(count);
  for_range(0, count, [&](Vertex tree) {
    link_children(storage[tree].vectors());
    found.push_back(storage[tree].tree(number[tops[tree]]));
    if (!lengths().empty())
      found.back() = found.back().with_lengths(std::move(lengths_by_tree[tree]));
  });
  return found;
}

}  // namespace polyatree
