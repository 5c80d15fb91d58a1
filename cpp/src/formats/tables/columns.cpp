#include "formats/tables/columns.hpp"

#include <algorithm>
#include <cstdint>
#include <initializer_list>

namespace polyatree::detail {
namespace {

enum class Role : std::uint8_t { other, parent, child, source, target, vertex, name, tree };

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool remove_suffix(std::string& word, std::string_view suffix) {
  const bool found =
      word.size() > suffix.size() && word.substr(word.size() - suffix.size()) == suffix;
  if (found) word.resize(word.size() - suffix.size());
  return found;
}

Role role_of(std::string word) {
  remove_suffix(word, "id");
  if (word == "tree") return Role::tree;
  if (word == "name") return Role::name;
  for (const char* suffix : {"name", "label", "node", "vertex"}) remove_suffix(word, suffix);
  if (starts_with(word, "parent") ||
      is_one_of(word, {"ancestor", "manager", "boss", "supervisor", "reportsto", "broader"})) {
    return Role::parent;
  }
  if (starts_with(word, "child") ||
      is_one_of(word, {"descendant", "employee", "subordinate", "narrower", "offspring"})) {
    return Role::child;
  }
  if (is_one_of(word, {"source", "src", "from", "tail", "start", "origin"})) return Role::source;
  if (is_one_of(word, {"target", "dst", "dest", "destination", "to", "head", "end"})) {
    return Role::target;
  }
  if (is_one_of(word, {"id", "node", "nodea", "nodeb", "vertex", "taxon", "u", "v"}))
    return Role::vertex;
  return Role::other;
}

/// The columns of a header, each of which can be taken once.
class Header {
 public:
  explicit Header(const Row& row) {
    for (const Field& field : row.fields) {
      words_.push_back(stem(field.text));
      roles_.push_back(role_of(words_.back()));
    }
  }

  /// The first column that is left with this role, and with this word if one is given.
  std::optional<std::size_t> take(Role role, std::string_view word = "") {
    for (std::size_t at = 0; at < roles_.size(); ++at) {
      if (roles_[at] != role || words_[at].empty()) continue;
      if (!word.empty() && words_[at] != word) continue;
      words_[at].clear();
      return at;
    }
    return std::nullopt;
  }

  /// The same, unless it is the only column of its role.
  std::optional<std::size_t> take_second(Role role, std::string_view word) {
    return std::count(roles_.begin(), roles_.end(), role) > 1 ? take(role, word) : std::nullopt;
  }

 private:
  std::vector<std::string> words_;
  std::vector<Role> roles_;
};

}  // namespace

std::optional<Columns> named_columns(const Row& row) {
  Header header(row);
  Columns columns;
  columns.count = row.fields.size();
  columns.first_name = header.take_second(Role::parent, "parentname");
  columns.second_name = header.take_second(Role::child, "childname");
  if (columns.count > 2) columns.tree = header.take(Role::tree);

  std::optional<std::size_t> first = header.take(Role::parent);
  std::optional<std::size_t> second;
  columns.first_is_parent = first.has_value();
  if (first) {
    if (header.take(Role::parent)) return std::nullopt;
    second = header.take(Role::child);
    if (!second) columns.lists_vertices = (second = header.take(Role::vertex)).has_value();
    if (second && !columns.second_name) {
      columns.second_name = header.take(Role::name);
      columns.lists_vertices |= columns.second_name.has_value();
    }
    if (!second) second = header.take(Role::name);
    columns.known_ends = second ? 2 : 1;
    if (!second) second = header.take(Role::other);
  } else {
    first = header.take(Role::source);
    second = header.take(Role::target);
    columns.known_ends = first && second ? 2 : 0;
    if (!first) first = header.take(Role::vertex);
    if (!second) second = header.take(Role::vertex);
  }
  if (!first || !second) return std::nullopt;
  columns.length = header.take(Role::other, "branchlength");
  if (!columns.length) columns.length = header.take(Role::other, "length");
  columns.first = *first;
  columns.second = *second;
  columns.marks_text = !row.fields[*first].quoted && row.fields[*second].quoted &&
                       row.fields[*second].text == "child";
  return columns;
}

std::optional<Columns> chosen_columns(const ColumnChoice& choice, const Row& header) {
  const auto find = [&](const ReadOptions::Column& column) -> std::optional<std::size_t> {
    if (const int* number = std::get_if<int>(&column)) {
      if (*number < 1) reject("a column is ", *number, ", but they count from 1");
      return *number - 1;
    }
    const auto& name = std::get<std::string>(column);
    for (const bool exact : {true, false}) {
      for (std::size_t at = 0; at < header.fields.size(); ++at) {
        const std::string& text = header.fields[at].text;
        if (exact ? text == name : lower_case(text) == lower_case(name)) return at;
      }
    }
    return std::nullopt;
  };
  const std::optional<std::size_t> child = find(choice.first);
  const std::optional<std::size_t> parent = find(choice.second);
  if (!child || !parent) return std::nullopt;
  if (child == parent) reject("the columns of children and parents are both number ", *child + 1);
  Columns columns{*parent, *child, true};
  columns.count = most_columns;
  columns.known_ends = 2;
  columns.lists_vertices = true;
  columns.marks_text = named_columns(header).value_or(columns).marks_text;
  return columns;
}

}  // namespace polyatree::detail
