// The textbook code and the code of decorated forests.

#include <polyatree/codes.hpp>
#include <string>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "permutations/faults.hpp"
#include "permutations/pruning.hpp"
#include "tree/storage.hpp"

namespace polyatree::codes {
namespace {

using namespace detail;

std::string range_fault(View<Vertex> code, std::int64_t least, Vertex size, Vertex shift) {
  std::string fault;
  for_range(std::size_t{0}, code.size(), [&](std::size_t index) {
    const std::int64_t entry = std::int64_t{code[index]} - shift;
    if ((entry >= least && entry < size) || !fault.empty()) return;
    fault = message("code[", index, "] is ", entry, ", but a code of ", vertices(size),
                    " has entries from ", least, " to ", size - 1);
  });
  return fault;
}

/// Calls visit(step, leaf) for each vertex, always the least leaf that is left.
template <class Visit>
void take_apart(const IndexVectors& forest, Visit visit) {
  Buffer<Vertex> children(forest.size());
  const View<Vertex> parent = forest.parent();
  encode_forest(forest.size(), children.data(), [=](Vertex v) { return parent[v]; }, visit);
}

void check_labels(View<Vertex> labels, Vertex size) {
  if (labels.size() == static_cast<std::size_t>(size)) return;
  reject("the length of labels is ", labels.size(), ", but the forest has ", vertices(size));
}

}  // namespace

// The greatest vertex is never the least leaf, so it may as well be the root.
Code to_prufer(const Tree& tree) {
  const Vertex size = tree.size();
  if (size < 2) reject("the tree has 1 vertex, but the textbook code needs at least 2");
  require_memory((tree_bytes_per_vertex + 8) * size, "the code");
  const Tree rooted = tree.rerooted(size - 1);
  auto code = make_vector<Vertex>(size);
  take_apart(rooted, [&](Vertex step, Vertex leaf) { code[step] = rooted.parent()[leaf]; });
  code.resize(size - 2);
  return code;
}

Tree from_prufer(View<Vertex> code, Vertex root) {
  const Vertex size = checked_size(code.size() + 2, "the number of vertices");
  check_code([&](Vertex shift) { return range_fault(code, 0, size, shift); });
  check_vertex(root, size, "root");
  require_memory(tree_bytes_per_vertex * size, "the tree");
  const Storage storage(size);
  const Vectors tree = storage.vectors();
  decode_prufer(code, size, tree.first_child, tree.parent);
  move_root(tree.parent, root);
  link_children(tree);
  return storage.tree(root);
}

DecoratedCode to_decorated_prufer(const Forest& forest, View<Vertex> labels) {
  check_labels(labels, forest.size());
  require_memory(12.0 * forest.size(), "the code");
  DecoratedCode result{make_vector<Vertex>(forest.size()), make_vector<Vertex>(forest.size())};
  take_apart(forest, [&](Vertex step, Vertex leaf) {
    result.code[step] = forest.parent()[leaf];
    result.labels[step] = labels[leaf];
  });
  return result;
}

DecoratedForest from_decorated_prufer(View<Vertex> code, View<Vertex> labels) {
  const Vertex size = checked_size(code.size(), "the length of code");
  check_labels(labels, size);
  check_code([&](Vertex shift) {
    std::string fault = range_fault(code, no_vertex, size, shift);
    if (!fault.empty() || code[size - 1] - shift == no_vertex) return fault;
    return message("code[", size - 1, "] is ", code[size - 1], ", but the last entry must be -1");
  });
  require_memory((tree_bytes_per_vertex + 4) * size, "the forest");
  const Storage storage(size);
  const Vectors forest = storage.vectors();
  auto by_vertex = make_vector<Vertex>(size);
  const auto attach = [&](Vertex step, Vertex leaf) {
    forest.parent[leaf] = code[step];
    by_vertex[leaf] = labels[step];
  };
  decode_forest(size, forest.first_child, [=](Vertex step) { return code[step]; }, attach);
  link_children(forest);
  return {storage.forest(), std::move(by_vertex)};
}

}  // namespace polyatree::codes
