#include "formats/tables/rows.hpp"

#include <algorithm>
#include <cstdint>
#include <initializer_list>

namespace polyatree::detail {
namespace {

constexpr std::size_t most_columns = 10000;

/// Reads up to a delimiter, and drops the blanks around the field.
void read_field(Input& input, char delimiter, Field& field) {
  const auto is_padding = [=](int c) { return is_blank(c) && c != delimiter; };
  while (is_padding(input.peek())) input.skip();
  const Place start = input.place();
  // NetworkX ends a line with a dictionary.
  const bool takes_line = delimiter == ' ' && input.peek() == '{' && start.column > 1;
  const auto at_end = [&] {
    const int c = input.peek();
    if (c == Input::end || is_line_break(c)) return true;
    return !takes_line && (delimiter == ' ' ? is_blank(c) : c == delimiter);
  };
  field.quoted = input.peek() == '"';
  if (field.quoted) {
    read_quoted(input, field.text);
    while (!at_end() && is_padding(input.peek())) input.skip();
    if (!at_end()) fail(input.place(), input.found(), " follows the closing quote");
    return;
  }
  for (; !at_end(); input.skip()) {
    if (input.peek() == 0) fail(input.place(), "there is a zero byte, so this is no text");
    extend_name(field.text, static_cast<char>(input.peek()), start);
  }
  while (!field.text.empty() && is_blank(field.text.back())) field.text.pop_back();
}

void read_fields(Input& input, char delimiter, Row& row) {
  while (true) {
    if (delimiter == ' ') {
      input.skip_blanks();
      if (input.at_line_end() || input.at_comment()) return;
    }
    if (row.fields.size() == most_columns) {
      fail(row.place, "an edge list has at most ", most_columns, " columns");
    }
    read_field(input, delimiter, row.fields.emplace_back());
    if (input.at_line_end()) return;
    input.skip();
  }
}

/// Between delimiters a name may start with #, so there a comment has a blank after it, or no
/// delimiter.
bool at_comment(Input& input, char delimiter) {
  if (!input.at_comment()) return false;
  std::string_view line = input.ahead(256);
  line = line.substr(0, line.find_first_of("\r\n"));
  return delimiter == ' ' || line.find(delimiter) == std::string_view::npos || line[1] == ' ';
}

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

void check_delimiter(char delimiter) {
  if (is_among(delimiter, delimiters)) return;
  reject("the delimiter is ", shown({&delimiter, 1}),
         ", but must be a space, a tab, a comma, a semicolon or |");
}

bool read_row(Input& input, char delimiter, Row& row) {
  const auto has_text = [](const Field& field) { return !field.text.empty(); };
  do {
    while (input.skip("\xEF\xBB\xBF") || input.skip("\x1a") || input.skip(" ")) {
    }
    if (input.peek() == Input::end) return false;
    row.fields.clear();
    row.place = input.line();
    row.is_comment = at_comment(input, delimiter);
    if (row.is_comment) {
      std::string& text = row.fields.emplace_back().text;
      for (input.skip(); !input.at_line_end() && text.size() < 256;) text += input.take();
    } else {
      read_fields(input, delimiter, row);
    }
    input.skip_line();
  } while (std::none_of(row.fields.begin(), row.fields.end(), has_text));
  return true;
}

std::string stem(std::string_view name) {
  std::string letters;
  for (const char c : name) {
    if (is_letter(c)) letters += static_cast<char>(c | ' ');
  }
  return letters;
}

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
    if (!second) second = header.take(Role::vertex);
    if (second && !columns.second_name) columns.second_name = header.take(Role::name);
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
  columns.first = *first;
  columns.second = *second;
  return columns;
}

}  // namespace polyatree::detail
