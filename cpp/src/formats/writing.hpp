#pragma once

#include <cstdint>
#include <polyatree/formats.hpp>
#include <polyatree/tree.hpp>
#include <utility>

#include "formats/registry.hpp"
#include "formats/text_writer.hpp"

namespace polyatree::detail {

/// A tree or a forest to write.
struct Item {
  const IndexVectors& vectors;
  View<Vertex> roots;
  const Names& names;
  std::string_view spelling = {};  ///< A Spelling.
};

/// The state of a Writer.
struct Writing {
  Writing(Sink sink, Format chosen, const WriteOptions& with);

  void write(const Tree& tree, const Names& names, std::string_view spelling = {});
  void write(const Forest& forest, const Names& names, std::string_view spelling = {});

  TextWriter out;
  const FormatEntry& format;
  WriteOptions options;
  std::int64_t written = 0;
  bool name_columns = false;  // Whether the edge list has them by now.
  bool marks_text = false;    // Whether its header announces apostrophes by now.
  bool has_marked = false;    // Whether a name has got one.
};

/// Goes depth first through the tree of `root`: enter() before a vertex's children, and leave()
/// after them.
template <class Enter, class Leave>
POLYATREE_INLINE void walk(const IndexVectors& tree, Vertex root, Enter enter, Leave leave) {
  const Vertex* parent = tree.parent().data();
  const Vertex* first_child = tree.first_child().data();
  const Vertex* next_sibling = tree.next_sibling().data();
  for (Vertex v = root;; v = next_sibling[v]) {
    for (enter(); first_child[v] != no_vertex; v = first_child[v]) enter();
    for (leave(); next_sibling[v] == no_vertex; v = parent[v]) {
      if (v == root) return;
      leave();
    }
  }
}

}  // namespace polyatree::detail
