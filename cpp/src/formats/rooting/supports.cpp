#include "formats/rooting/supports.hpp"

#include <string_view>
#include <unordered_set>

#include "formats/input.hpp"

namespace polyatree::detail {
namespace {

/// Such as 95, 0.98, 95%, a star for full support, or several as in 80.5/100 and 95/NA.
bool is_support(std::string_view name) {
  bool has_value = false;
  while (true) {
    const std::size_t bar = name.find_first_of("/|");
    std::string_view part = name.substr(0, bar);
    if (!part.empty() && part.back() == '%') part.remove_suffix(1);
    const bool is_value = is_number(part) || part == "*";
    if (!is_value && !part.empty() && part != "NA" && part != "-") return false;
    has_value |= is_value;
    if (bar == std::string_view::npos) return has_value;
    name.remove_prefix(bar + 1);
  }
}

/// Such as Node3/95 or pp1=0.9.
bool holds_value(std::string_view name) {
  const std::size_t sign = name.find_last_of("/|=");
  return sign != std::string_view::npos && sign + 1 < name.size() && is_digit(name[sign + 1]);
}

/// Whether all inner vertices, roots too, have names of their own, as in an edge list.
bool are_distinct(const IndexVectors& tree, const NameList& names) {
  std::unordered_set<std::string_view> seen;
  bool holds = true;
  for_range(0, tree.size(), [&](Vertex v) {
    if (!holds || tree.first_child()[v] == no_vertex) return;
    const auto name = names[v];
    holds = name && seen.insert(*name).second;
  });
  return holds;
}

}  // namespace

// The name of a root is on no edge. But one that is there tells of a tree whose vertices all have
// names of their own.
Supports::Supports(const IndexVectors& tree, const NameList& names) : tree_(tree), names_(names) {
  const Vertex size = names.empty() || names.are_keys ? 0 : tree.size();
  for_range(0, size, [&](Vertex v) {
    if (tree.first_child()[v] == no_vertex && !is_number(names[v].value_or(""))) has_taxa_ = true;
  });
  bool has_values = false;
  bool has_words = false;
  bool are_whole = true;
  std::optional<std::string_view> of_root;
  for_range(0, size, [&](Vertex v) {
    const auto name = names[v];
    if (!name || tree.first_child()[v] == no_vertex || (is_tip(v) && !is_support(*name))) return;
    are_whole = are_whole && name->find_first_not_of("0123456789") == std::string_view::npos;
    if (tree.parent()[v] == no_vertex) {
      of_root = name;
    } else {
      has_values |= is_support(*name) || holds_value(*name);
      has_words |= !is_support(*name);
    }
  });
  if (!has_values) return;
  const bool may_be_names = of_root && (are_whole || !is_support(*of_root));
  const bool differ = may_be_names && are_distinct(tree, names);
  if (has_words) {
    doubt_ =
        "some inner names are words, so all stay on their vertices; support values among them may "
        "now be on other splits";
  } else if (!may_be_names || (has_taxa_ && !differ)) {
    are_on_edges_ = true;
  } else if (has_taxa_ || !differ) {
    doubt_ =
        "the root has a name too, so the numbers of the inner vertices are taken as names and stay "
        "on them; if they are support values, remove the root's";
  }
}

bool Supports::is_tip(Vertex v) const {
  const Vertex child = tree_.first_child()[v];
  if (child == no_vertex) return true;
  if (tree_.parent()[v] != no_vertex || tree_.next_sibling()[child] != no_vertex) return false;
  const auto name = names_[v];
  return name && !(has_taxa_ && is_support(*name));
}

}  // namespace polyatree::detail
