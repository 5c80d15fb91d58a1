// Graphviz's dot, which is only written.

#include <string>

#include "formats/writing.hpp"

namespace polyatree::detail {
namespace {

void put_dot_label(std::string_view name, TextWriter& out) {
  out.put(" [label=\"");
  for (const char c : name) {
    if (c == '"' || c == '\\') out.put('\\');
    if (c == '\n' || c == '\r') {
      out.put(c == '\n' ? "\\n" : "\\r");
    } else if (c == '&') {
      out.put("&amp;");  // Graphviz expands entities.
    } else {
      out.put(c);
    }
  }
  out.put("\"]");
}

void write_dot(const Item& item, Writing& writing) {
  TextWriter& out = writing.out;
  const View<Vertex> parent = item.vectors.parent();
  out.put("digraph {\n");
  for (Vertex v = 0; v < item.vectors.size(); ++v) {
    if (item.names.empty() && parent[v] != no_vertex) continue;
    out.put("  ");
    out.put(v);
    if (!item.names.empty()) put_dot_label(item.names[v].value_or(""), out);
    out.put(";\n");
  }
  for (Vertex place = 0; place < item.vectors.size(); ++place) {
    const Vertex v = item.lower_end(place);
    if (parent[v] == no_vertex) continue;
    out.put("  ");
    out.put(parent[v]);
    out.put(" -> ");
    out.put(v);
    out.put(";\n");
  }
  out.put("}\n");
}

}  // namespace

FormatEntry dot_format() {
  return {Format::dot, "dot",
          {"gv"},      FormatEntry::names | FormatEntry::numbers | FormatEntry::root,
          nullptr,     write_dot};
}

}  // namespace polyatree::detail
