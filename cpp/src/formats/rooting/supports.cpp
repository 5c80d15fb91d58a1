#include "formats/rooting/supports.hpp"

#include <string_view>
#include <unordered_set>

#include "formats/input.hpp"

namespace polyatree::detail {
namespace {

/// Such as 95, 0.98, 95% or IQ-TREE's 80.5/100.
bool is_support(std::string_view name) {
  while (true) {
    const std::size_t slash = name.find('/');
    std::string_view part = name.substr(0, slash);
    if (!part.empty() && part.back() == '%') part.remove_suffix(1);
    if (!is_number(part)) return false;
    if (slash == std::string_view::npos) return true;
    name.remove_prefix(slash + 1);
  }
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

// The name of a root is on no edge, and may be anything.
Supports::Supports(const IndexVectors& tree, const NameList& names) : tree_(tree), names_(names) {
  bool has_numbers = false;
  bool has_words = false;
  bool are_whole = true;
  bool leaves_are_numbers = true;
  for_range(0, names.empty() ? 0 : tree.size(), [&](Vertex v) {
    const auto name = names[v];
    if (is_tip(v)) {
      leaves_are_numbers = leaves_are_numbers && name && is_number(*name);
    } else if (name) {
      are_whole = are_whole && name->find_first_not_of("0123456789") == std::string_view::npos;
      if (tree.parent()[v] != no_vertex) (is_support(*name) ? has_numbers : has_words) = true;
    }
  });
  if (!has_numbers) return;
  if (has_words) {
    doubt_ =
        "some inner names are words, so all stay on their vertices; numbers among them may now be "
        "on other splits";
  } else if (!(are_whole || leaves_are_numbers) || !are_distinct(tree, names)) {
    are_on_edges_ = true;
  } else if (!leaves_are_numbers) {
    doubt_ =
        "each inner vertex has a whole number of its own, the root too, so these stay on their "
        "vertices; if they are support values, remove the root's";
  }
}

bool Supports::is_tip(Vertex v) const {
  const Vertex child = tree_.first_child()[v];
  if (child == no_vertex) return true;
  if (tree_.parent()[v] != no_vertex || tree_.next_sibling()[child] != no_vertex) return false;
  return names_.has(v);
}

}  // namespace polyatree::detail
