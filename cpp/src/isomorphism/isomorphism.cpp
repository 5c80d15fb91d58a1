#include <polyatree/isomorphism.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "isomorphism/centre.hpp"
#include "isomorphism/small_form.hpp"
#include "isomorphism/sorted_tree.hpp"
#include "tree/storage.hpp"

namespace polyatree {
namespace {

using namespace detail;

Tree rooted_for_form(const Tree& tree, bool rooted) {
  const Vertex root = rooted ? tree.root() : find_centre(tree).root;
  return root == tree.root() ? tree : tree.rerooted(root);
}

/// The caller goes on to need `more` bytes a vertex.
SortedTree sorted_canonically(const Tree& tree, bool rooted, double more = 0) {
  SortedTree::require(tree, Order::canonical, more + (rooted ? 0 : tree_bytes_per_vertex));
  return SortedTree(rooted_for_form(tree, rooted), Order::canonical);
}

/// Matches children slot by slot, which succeeds exactly if the trees are isomorphic.
bool match(const SortedTree& a, const SortedTree& b, Vertex* image) {
  const auto child_count = [](const SortedTree& tree, Vertex v) {
    return tree.children.begin(v + 1) - tree.children.begin(v);
  };
  image[0] = 0;
  bool same = child_count(a, 0) == child_count(b, 0);
  for_range(1, a.size(), [&](Vertex slot) {
    if (!same) return;
    const Vertex v = a.children.child(slot);
    const Vertex up = a.parent(v);
    image[v] = b.children.child(b.children.begin(image[up]) + (slot - a.children.begin(up)));
    same = child_count(a, v) == child_count(b, image[v]);
  });
  return same;
}

}  // namespace

// Before a vertex opens, all earlier ones have opened, and all but its ancestors have closed.
std::string canonical_form(const Tree& tree, bool rooted) {
  if (tree.size() <= SmallForm::max_size) {
    const Tree tiny = rooted_for_form(tree, rooted);
    return SmallForm::of(tiny.root(), tiny.first_child().data(), tiny.next_sibling().data()).text();
  }
  const SortedTree sorted = sorted_canonically(tree, rooted);
  const Buffer<Vertex> place = sorted.preorder(sorted.subtree_sizes());
  std::string form;
  form.reserve(2 * tree.parent().size());
  advise_huge_pages(form.data(), form.capacity());
  for_pieces(0, tree.size(), [&](Vertex, std::size_t last) { form.resize(2 * last, ')'); });
  Vertex depth = 0;
  for_range(0, tree.size(), [&, text = form.data()](Vertex v) {
    depth += v == sorted.by_depth.start(depth + 1);
    text[(std::int64_t{2} * place[v]) - depth] = '(';
  });
  return form;
}

bool is_isomorphic(const Tree& a, const Tree& b, bool rooted) {
  if (a.size() != b.size()) return false;
  const SortedTree first = sorted_canonically(a, rooted, SortedTree::kept_bytes_per_vertex);
  const SortedTree second = sorted_canonically(b, rooted);
  return match(first, second, Buffer<Vertex>(a.size()).data());
}

std::optional<std::vector<Vertex>> find_isomorphism(const Tree& a, const Tree& b, bool rooted) {
  if (a.size() != b.size()) return std::nullopt;
  const SortedTree first = sorted_canonically(a, rooted, SortedTree::kept_bytes_per_vertex);
  const SortedTree second = sorted_canonically(b, rooted);
  Buffer<Vertex> image(a.size());
  if (!match(first, second, image.data())) return std::nullopt;
  return first.labeled_map(image, second);
}

}  // namespace polyatree
