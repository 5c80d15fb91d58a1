#include "formats/tables/writer.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_set>

#include "formats/tables/edge_set.hpp"

namespace polyatree::detail {
namespace {

/// Whether the names can stand for the vertices.
bool are_keys(const Names& names) {
  std::unordered_set<std::string_view> seen;
  seen.reserve(names.size());
  return std::all_of(names.begin(), names.end(), [&](const std::optional<std::string>& name) {
    count_work(1);
    return name && !name->empty() && seen.insert(*name).second;
  });
}

/// Only a word goes without quotes, unless a reader could take it for a header or for no value.
void put_name(const std::string& name, TextWriter& out) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || is_among(c, "_.-"); };
  if (is_letter(name[0]) && std::all_of(name.begin(), name.end(), is_plain) &&
      !means_nothing(name) && name != "parent" && name != "child") {
    out.put(name);
  } else {
    out.put_quoted(name, '"');
  }
}

/// Plain pairs of numbers with the root 0 need none. Between blanks it is a comment, which other
/// programs pass.
void put_header(const Item& item, Writing& writing) {
  const char delimiter = writing.options.delimiter;
  if (delimiter == ' ' && writing.written == 0) {
    const bool is_plain = item.names.empty() && item.roots.size() == 1 && item.roots[0] == 0;
    if (writing.options.single && is_plain && item.vectors.size() > 1) return;
    writing.out.put("# ");
  }
  std::string header = writing.options.single ? "parent child" : "tree parent child";
  if (writing.name_columns) header += " parent_name child_name";
  std::replace(header.begin(), header.end(), ' ', delimiter);
  writing.out.put(header + '\n');
}

}  // namespace

void write_edges(const Item& item, Writing& writing) {
  const bool adds_columns = !writing.name_columns && !are_keys(item.names);
  writing.name_columns |= adds_columns;
  if (writing.written == 0 || adds_columns) put_header(item, writing);

  TextWriter& out = writing.out;
  const char delimiter = writing.options.delimiter;
  const std::string key = writing.options.single ? "" : std::to_string(writing.written) + delimiter;
  const auto put = [&](Vertex v, bool by_name) {
    if (v != no_vertex && !by_name) return out.put(v);
    if (v != no_vertex && !item.names.empty()) {
      if (const auto& name = item.names[v]) return put_name(*name, out);
    }
    if (delimiter == ' ') out.put(by_name && writing.name_columns ? "-" : "\"\"");
  };
  const auto put_pair = [&](Vertex above, Vertex below, bool by_name) {
    put(above, by_name);
    out.put(delimiter);
    put(below, by_name);
  };
  const View<Vertex> parent = item.vectors.parent();
  const View<Vertex> first_child = item.vectors.first_child();
  for_range(0, item.vectors.size(), [&](Vertex v) {
    if (parent[v] == no_vertex && first_child[v] != no_vertex) return;
    out.put(key);
    put_pair(parent[v], v, !item.names.empty() && !writing.name_columns);
    if (writing.name_columns) {
      out.put(delimiter);
      put_pair(parent[v], v, true);
    }
    out.put('\n');
  });
}

}  // namespace polyatree::detail
