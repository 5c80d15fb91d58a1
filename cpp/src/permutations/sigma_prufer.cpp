// A forest is coded as a tree whose root is no_vertex.

#include <polyatree/codes.hpp>
#include <string>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "permutations/code_blocks.hpp"
#include "permutations/cycles.hpp"
#include "permutations/faults.hpp"
#include "permutations/pruning.hpp"
#include "tree/storage.hpp"

namespace polyatree::codes {
namespace {

using namespace detail;

constexpr double scratch_bytes_per_vertex = 20;

/// The cycles with the place of each vertex among them.
class Places {
 public:
  Places(View<Vertex> perm, Vertex root)
      : cycles(perm, root), size_(static_cast<Vertex>(perm.size())), place_(size_) {
    for_range(0, size_, [&](Vertex place) { place_[cycles.vertex[place]] = place; });
  }

  /// no_vertex for what is not a vertex.
  Vertex operator()(std::int64_t vertex) const {
    return vertex < 0 || vertex >= size_ ? no_vertex : place_[vertex];
  }

  Cycles cycles;

 private:
  Vertex size_;
  Buffer<Vertex> place_;
};

void check_preserved(View<Vertex> parent, View<Vertex> perm, const char* noun) {
  if (perm.size() != parent.size()) {
    reject("the length of perm is ", perm.size(), ", but the ", noun, " has ",
           vertices(static_cast<Vertex>(parent.size())));
  }
  check_permutation(perm);
  for_range(0, static_cast<Vertex>(perm.size()), [&](Vertex v) {
    const Vertex expected = parent[v] == no_vertex ? no_vertex : perm[parent[v]];
    if (parent[perm[v]] == expected) return;
    reject("perm does not preserve the ", noun, ": perm[", v, "] is ", perm[v], " and parent[", v,
           "] is ", parent[v], ", so parent[", perm[v], "] should be ", expected, ", but is ",
           parent[perm[v]]);
  });
}

Code encode(View<Vertex> parent, View<Vertex> perm, Vertex root) {
  require_memory(scratch_bytes_per_vertex * static_cast<double>(perm.size()), "the code");
  check_preserved(parent, perm, root == no_vertex ? "forest" : "tree");
  const Places place(perm, root);
  CodeBlocks blocks(place.cycles, root);
  auto code = make_vector<Vertex>(blocks.code_length());
  Vertex* entries = code.data();
  Buffer<Vertex> children;
  while (blocks.next()) {
    const CycleBlock block = blocks.block();
    const auto entry_of = [&](Vertex cycle) {
      return parent[place.cycles.vertex[block.start + (cycle * block.length)]];
    };
    const auto parent_of = [&](Vertex cycle) {
      const Vertex offset = place(entry_of(cycle)) - block.start;
      return offset < 0 ? no_vertex : offset / block.length;
    };
    encode_forest(block.count, children.reserve(block.count), parent_of,
                  [&](Vertex step, Vertex leaf) { entries[step] = entry_of(leaf); });
    entries += block.count;
  }
  return code;
}

std::string entry_fault(Vertex index, std::int64_t entry, Vertex size, Vertex length, Vertex root,
                        bool is_own) {
  const std::string start = message("code[", index, "] is ", entry, ", but ");
  if (entry >= size || entry < (root == no_vertex ? no_vertex : 0)) {
    return message(start, "perm has ", vertices(size));
  }
  if (!is_own) {
    return message(start, "in the block of ", length,
                   "-cycles each entry is on a cycle whose length divides ", length);
  }
  if (length > 1) {
    return message(start, "the block of ", length, "-cycles must end on a shorter cycle");
  }
  return message(start, "the block of fixed points must end with ",
                 root == no_vertex ? "" : "the root, ", root);
}

/// Writes the entries as CodeBlocks numbers them. Returns the first fault, or "".
std::string number_entries(View<Vertex> code, Vertex shift, const Places& place, Vertex root,
                           const Vectors& room) {
  CodeBlocks blocks(place.cycles, root);
  Vertex index = 0;
  while (blocks.next()) {
    const CycleBlock block = blocks.block();
    for (const Vertex end = index + block.count; index < end; ++index) {
      const std::int64_t entry = std::int64_t{code[index]} - shift;
      const bool above_forest = root == no_vertex && entry == no_vertex;
      const Vertex number = above_forest ? blocks.above_forest() : blocks.number_of(place(entry));
      if (number == no_vertex || (index == end - 1 && number < block.points())) {
        return entry_fault(index, entry, room.size, block.length, root, number != no_vertex);
      }
      room.next_sibling[index] = number;
      if (index % poll_interval == 0) count_work(std::min(room.size, poll_interval));
    }
  }
  return "";
}

Storage decode(View<Vertex> code, View<Vertex> perm, Vertex root) {
  const auto size = static_cast<Vertex>(perm.size());
  require_memory((tree_bytes_per_vertex + scratch_bytes_per_vertex) * size, "decoding");
  const Places place(perm, root);
  CodeBlocks blocks(place.cycles, root);
  if (code.size() != static_cast<std::size_t>(blocks.code_length())) {
    reject("the length of code is ", code.size(), ", but must be ", blocks.code_length(),
           ", with an entry for each cycle of perm", root == no_vertex ? "" : " but the root");
  }
  const Storage storage(size);
  const Vectors vectors = storage.vectors();
  check_code([&](Vertex shift) { return number_entries(code, shift, place, root, vectors); });
  for (const Vertex* entries = vectors.next_sibling; blocks.next();) {
    blocks.decode(entries, vectors);
    entries += blocks.block().count;
  }
  if (root != no_vertex) vectors.parent[root] = no_vertex;
  link_children(vectors);
  return storage;
}

}  // namespace

Code to_sigma_prufer(const Tree& tree, View<Vertex> perm) {
  return encode(tree.parent(), perm, tree.root());
}

Code to_sigma_prufer(const Forest& forest, View<Vertex> perm) {
  return encode(forest.parent(), perm, no_vertex);
}

Tree from_sigma_prufer(View<Vertex> code, View<Vertex> perm, Vertex root) {
  check_permutation(perm, root);
  return decode(code, perm, root).tree(root);
}

Forest forest_from_sigma_prufer(View<Vertex> code, View<Vertex> perm) {
  check_permutation(perm);
  return decode(code, perm, no_vertex).forest();
}

}  // namespace polyatree::codes
