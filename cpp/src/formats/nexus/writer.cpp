// The leaves go by numbers from a TRANSLATE table, since other readers take a bare number for the
// place of a taxon. A tree with a new taxon starts a new block, so memory does not grow.

#include <string>

#include "formats/newick/newick.hpp"
#include "formats/nexus/nexus.hpp"

namespace polyatree::detail {
namespace {

NameList numbers_as_names(const Item& item, const WriteOptions& options) {
  NameList names;
  for_range(0, item.vectors.size(), [&](Vertex v) {
    if (is_numbered(item, v, options)) names.set(v, std::to_string(v));
  });
  return names;
}

/// Calls visit(v, name) for each leaf that has one.
template <class Visit>
void for_taxa(const IndexVectors& tree, const NameList& names, Visit visit) {
  for_range(0, names.empty() ? 0 : tree.size(), [&](Vertex v) {
    const auto name = names[v];
    if (name && tree.first_child()[v] == no_vertex) visit(v, std::string(*name));
  });
}

void begin_block(const IndexVectors& tree, const NameList& names, Writing& writing) {
  TextWriter& out = writing.out;
  end_nexus_block(writing);
  out.put(writing.written == 0 ? "#NEXUS\nBEGIN TREES;\n" : "BEGIN TREES;\n");
  writing.has_open_block = true;
  Taxa& taxa = writing.taxa;
  for_taxa(tree, names, [&](Vertex v, const std::string& name) {
    const auto token = static_cast<Vertex>(taxa.size() + 1);
    if (!taxa.emplace(name, token).second) return;
    out.put(token == 1 ? "  TRANSLATE\n    " : ",\n    ");
    out.put(token);
    out.put(' ');
    const bool has_punctuation = name.find_first_of("{}/\\=*\"`+-<>") != std::string::npos;
    put_name(name, has_punctuation || has_quotes(names, v), out);
  });
  if (!taxa.empty()) out.put(";\n");
}

NameList as_in_the_tree(const IndexVectors& tree, const NameList& names, const Taxa& taxa) {
  NameList tokens;
  for_range(0, names.empty() ? 0 : tree.size(), [&](Vertex v) {
    const auto name = names[v];
    if (!name) return;
    if (tree.first_child()[v] == no_vertex) {
      tokens.set(v, std::to_string(taxa.at(std::string(*name))));
    } else {
      tokens.set(v, *name,
                 names.is_unusual(v) && name->find_first_of("{}\\=\"") == std::string_view::npos);
    }
  });
  return tokens;
}

}  // namespace

void write_nexus(const Item& item, Writing& writing) {
  const IndexVectors& tree = item.vectors;
  const NameList numbers =
      item.names.empty() ? numbers_as_names(item, writing.options) : NameList();
  const NameList& names = item.names.empty() ? numbers : item.names;
  bool are_known = writing.has_open_block;
  for_taxa(tree, names, [&](Vertex /*v*/, const std::string& name) {
    are_known = are_known && writing.taxa.count(name) > 0;
  });
  if (!are_known) begin_block(tree, names, writing);

  // A root with more than two children is how an unrooted tree is written, so it gets no mark.
  writing.out.put(message("  TREE tree_", writing.written + 1, " = "));
  if (item.roots.size() == 1 && tree.children(item.roots[0]).size() <= 2) {
    writing.out.put(message(rooted_mark, " "));
  }
  write_newick({tree, item.roots, as_in_the_tree(tree, names, writing.taxa)}, writing);
}

void end_nexus_block(Writing& writing) {
  if (std::exchange(writing.has_open_block, false)) writing.out.put("END;\n");
  writing.taxa.clear();
}

}  // namespace polyatree::detail
