#include "formats/tables/edge_set.hpp"

#include <algorithm>
#include <cmath>

#include "tree/lengths.hpp"

namespace polyatree::detail {

namespace {

/// Whether the UTF-8 has one of the combining marks from U+0300 to U+033F.
bool has_loose_accent(const std::string* text) { return contains(*text, "\xCC"); }

}  // namespace

bool means_nothing(std::string_view text) {
  constexpr std::array<std::string_view, 10> words{"-",    "-1",   "NA",  "N/A", "None",
                                                   "NULL", "null", "NaN", "nan", "\\N"};
  return std::find(words.begin(), words.end(), text) != words.end();
}

void EdgeSet::add(const Row& row) {
  const Columns& columns = dialect_.columns;
  const Input& input = reading_.input;
  append(ends_[0], token(row, columns.first), input);
  append(ends_[1], token(row, columns.second), input);
  append(lines_, row.place.line, input);
  if (columns.length) add_length(row, *columns.length);
  for (const int side : {0, 1}) {
    const std::optional<std::size_t> column = side == 0 ? columns.first_name : columns.second_name;
    if (!column) continue;
    const Field field = *column < row.fields.size() ? row.fields[*column] : Field();
    const bool is_name = field.quoted || (!field.text.empty() && field.text != "-");
    append(name_columns_[side], is_name ? std::optional(unmarked(field.text)) : std::nullopt,
           input);
  }
}

void EdgeSet::add_length(const Row& row, std::size_t column) {
  const std::string_view text =
      column < row.fields.size() ? std::string_view(row.fields[column].text) : "";
  const std::optional<double> length = real_number(text);
  are_lengths_numbers_ &= length || text.empty() || means_nothing(text);
  append(lengths_, length.value_or(no_length), reading_.input);
}

/// Only now is it known which end of each edge is the lower one.
void EdgeSet::give_lengths(const std::vector<Root>& roots) {
  if (!are_lengths_numbers_) return reading_.drop("further columns");
  const auto give = [&](Vertex v, double length) {
    if (std::isnan(length)) return;
    reading_.lengths.resize(size_, no_length);
    reading_.lengths[v] = length;
  };
  for (const Root& root : roots) give(root.vertex, root.length);
  for_range(std::size_t{0}, lines_.size(), [&](std::size_t row) {
    give(ends_[reading_.parent[ends_[1][row]] == ends_[0][row] ? 1 : 0][row], lengths_[row]);
  });
}

EdgeSet::Token EdgeSet::token(const Row& row, std::size_t column) {
  if (column >= row.fields.size() || row.fields[column].text.empty()) return absent;
  const Field& field = row.fields[column];
  const Vertex number = plain_number(field.text);
  if (number != no_vertex) {
    has_quoted_number_ |= field.quoted;
    return number;
  }
  const auto [entry, is_new] =
      tokens_.try_emplace(field.text, -2 - static_cast<Token>(texts_.size()));
  if (is_new) {
    append(texts_, &entry->first, reading_.input);
    is_quoted_.push_back(false);
  }
  if (field.quoted) is_quoted_[-2 - entry->second] = true;
  return entry->second;
}

std::string EdgeSet::unmarked(const std::string& name) const {
  return name.substr(dialect_.columns.marks_text && starts_with(name, "'"));
}

/// A word such as NULL is no vertex if it stands only among the parents. Without a header to say
/// which those are, it must stand only once. So it is with 0, if every other vertex has a name.
void EdgeSet::drop_empty_words() {
  const Columns& columns = dialect_.columns;
  const auto drop = [&](Token word, std::string_view text) {
    const auto count = [&](int side) {
      return std::count(ends_[side].begin(), ends_[side].end(), word);
    };
    if (columns.first_is_parent ? count(1) > 0 || count(0) == 0 : count(0) + count(1) > 1) return;
    for (std::vector<Token>& ends : ends_) std::replace(ends.begin(), ends.end(), word, absent);
    reading_.assume({shown(text), " is taken as no parent"});
  };
  for (std::size_t index = 0; index < texts_.size(); ++index) {
    if (!is_quoted_[index] && means_nothing(*texts_[index]))
      drop(-2 - static_cast<Token>(index), *texts_[index]);
  }
  const bool can_be_roots =
      reading_.forests || std::count(ends_[0].begin(), ends_[0].end(), 0) == 1;
  if (columns.lists_vertices && columns.second_name && can_be_roots) drop(0, "0");
}

/// NumPy and pandas write 3 as 3.0 in a column of floats. If all texts are such, they are numbers.
void EdgeSet::take_decimals() {
  std::vector<Token> numbers;
  for (std::size_t index = 0; index < texts_.size(); ++index, count_work(100)) {
    const std::string& text = *texts_[index];
    const std::optional<double> value = whole_number(text);
    const bool fits = value && is_digit(text[0]) &&
                      text.find('.') == text.find_first_not_of("0123456789") &&
                      text.find('.') != std::string::npos && *value <= max_vertices;
    if (is_quoted_[index] || !(fits || means_nothing(text))) return;
    numbers.push_back(fits ? static_cast<Token>(*value) : -2 - static_cast<Token>(index));
  }
  for (std::vector<Token>& ends : ends_) {
    for (Token& end : ends) end = end < absent ? numbers[-2 - end] : end;
  }
}

/// If the ends are exactly 0..n-1 or 1..n, these give the vertices their order.
bool EdgeSet::number_by_value() {
  std::vector<bool> is_used((2 * lines_.size()) + 1);
  std::int64_t used = 0;
  Token greatest = 0;
  bool fits = true;
  for (const std::vector<Token>& ends : ends_) {
    for_range(std::size_t{0}, ends.size(), [&](std::size_t row) {
      const Token end = ends[row];
      if (end == absent) return;
      fits = fits && end >= 0 && static_cast<std::size_t>(end) < is_used.size();
      if (!fits || is_used[end]) return;
      is_used[end] = true;
      ++used;
      greatest = std::max(greatest, end);
    });
  }
  const Vertex base = is_used[0] ? 0 : 1;
  if (!fits || used != std::int64_t{greatest} + 1 - base) return false;
  size_ = checked_size(std::max<std::int64_t>(used, 1), "the number of vertices");
  if (base == 0 && !has_quoted_number_) return true;
  make_room(names_, size_, reading_.input);
  for_range(0, size_, [&](Vertex v) { names_.emplace_back(std::to_string(v + base)); });
  for (std::vector<Token>& ends : ends_) {
    for (Token& end : ends) end -= end == absent ? 0 : base;
  }
  return true;
}

void EdgeSet::number_by_appearance() {
  std::vector<Vertex> of_text(texts_.size(), no_vertex);
  std::unordered_map<Token, Vertex> of_number;
  Names& names = names_;
  for_range(std::size_t{0}, 2 * lines_.size(), [&](std::size_t at) {
    Token& end = ends_[at % 2][at / 2];
    if (end == absent) return;
    Vertex& v = end < 0 ? of_text[-2 - end] : of_number.try_emplace(end, no_vertex).first->second;
    if (v == no_vertex) {
      v = static_cast<Vertex>(names.size());
      append(names, {end < 0 ? unmarked(*texts_[-2 - end]) : std::to_string(end)}, reading_.input);
    }
    end = v;
  });
  size_ = static_cast<Vertex>(names.size());
}

void EdgeSet::take_name_columns() {
  if (name_columns_[0].empty() && name_columns_[1].empty()) return;
  Names names(size_);
  bool has_names = false;
  for (const int side : {0, 1}) {
    for_range(std::size_t{0}, name_columns_[side].size(), [&](std::size_t row) {
      const Vertex v = ends_[side][row];
      std::optional<std::string>& given = name_columns_[side][row];
      if (v == absent || !given) return;
      if (names[v] && names[v] != given) {
        fail({lines_[row], 0}, name(v), " is named ", shown(*given),
             " here and otherwise elsewhere");
      }
      names[v] = std::move(given);
      has_names = true;
    });
  }
  if (has_names && !names_.empty()) reading_.drop("ids");
  if (has_names) names_ = std::move(names);
}

/// Removes the rows that have only one end, which is a root. So is a vertex that is its own parent.
std::vector<EdgeSet::Root> EdgeSet::take_roots() {
  std::vector<Root> roots;
  std::size_t kept = 0;
  for_range(std::size_t{0}, lines_.size(), [&](std::size_t row) {
    const Vertex first = ends_[0][row];
    const Vertex second = ends_[1][row];
    if (second == absent && (first == absent || dialect_.columns.first_is_parent)) {
      fail({lines_[row], 0}, "an edge needs two ends, but one is empty");
    }
    const bool is_own_parent = first == second && dialect_.columns.first_is_parent;
    if (is_own_parent) reading_.assume({"a vertex that is its own parent is taken as a root"});
    if (first == absent || second == absent || is_own_parent) {
      roots.push_back({std::max(first, second), lines_[row], second == absent ? 1 : 0,
                       lengths_.empty() ? no_length : lengths_[row]});
      return;
    }
    ends_[0][kept] = first;
    ends_[1][kept] = second;
    if (!lengths_.empty()) lengths_[kept] = lengths_[row];
    lines_[kept++] = lines_[row];
  });
  ends_[0].resize(kept);
  ends_[1].resize(kept);
  lines_.resize(kept);
  return roots;
}

Direction EdgeSet::expected_direction(const std::vector<Root>& roots) const {
  if (!roots.empty()) return roots[0].side == 0 ? Direction::down : Direction::up;
  return is_numbered_ && !dialect_.columns.first_is_parent ? Direction::either : Direction::down;
}

std::string EdgeSet::name(Vertex v) const {
  return names_.empty() ? message("vertex ", v) : shown(names_[v].value_or(std::to_string(v)));
}

/// Some files start with the numbers of their vertices and edges, which is an edge as well if
/// the vertices count from 0.
void EdgeSet::check_counts() {
  const auto rows = static_cast<Token>(lines_.size());
  if (dialect_.has_header || reading_.options.header || rows < 3) return;
  const auto has_zero = [](const std::vector<Token>& ends) {
    return std::find(ends.begin(), ends.end(), 0) != ends.end();
  };
  if (ends_[0][0] == rows && ends_[1][0] == rows - 1 &&
      (has_zero(ends_[0]) || has_zero(ends_[1]))) {
    reading_.assume({reading_.start,
                     " is taken as an edge, though it could count the vertices and edges; ",
                     Option{"header"}, " settles it"});
  }
}

/// The dialect was told from the first rows, and a later one may show that it passed an edge.
void EdgeSet::check_skipped_rows() const {
  if (dialect_.doubtful) {
    for (const Field& field : dialect_.doubtful->fields) {
      if (tokens_.count(field.text) > 0) reject_header(*dialect_.doubtful);
    }
  }
  for (const Row& title : dialect_.titles) {
    if (!dialect_.has_header && title.fields.size() > 1 &&
        tokens_.count(title.fields[1].text) > 0) {
      fail(Fault::ambiguous, title.place,
           "this has the name of a vertex, but more fields than an edge");
    }
  }
}

void EdgeSet::finish() {
  check_skipped_rows();
  drop_empty_words();
  take_decimals();
  check_counts();
  is_numbered_ = number_by_value();
  if (!is_numbered_) number_by_appearance();
  take_name_columns();
  const std::vector<Root> roots = take_roots();
  const auto place = [&](std::size_t edge) {
    const auto in_first_row = [&](Vertex v) { return v == ends_[0][0] || v == ends_[1][0]; };
    if (edge == 1 && edge < lines_.size() && !dialect_.has_header && !in_first_row(ends_[0][1]) &&
        !in_first_row(ends_[1][1])) {
      reading_.error_suffix = {"; if the first row is a header, set ", Option{"header"}};
    }
    if (std::any_of(texts_.begin(), texts_.end(), has_loose_accent)) {
      reading_.error_suffix = {
          "; a name may have two Unicode spellings, since some have an accent as a character of "
          "its own"};
    }
    const std::int64_t lone = roots.empty() ? reading_.start.line : roots.back().line;
    return Place{edge < lines_.size() ? lines_[edge] : lone};
  };
  const Graph graph{size_, ends_[0], ends_[1], [&](Vertex v) { return name(v); }, place};
  const Direction expected = expected_direction(roots);
  const Direction found = orient(graph, reading_.forests, expected, reading_.parent);
  for (const Root& root : roots) {
    if (found != expected || root.side != roots[0].side || reading_.parent[root.vertex] != absent) {
      fail({root.line, 0}, "the row has one end, which makes ", name(root.vertex),
           " a root, but the directions of the edges do not agree");
    }
  }
  reading_.names = NameList(names_, size_);
  reading_.names.are_keys = !dialect_.columns.first_name && !dialect_.columns.second_name;
  if (!lengths_.empty()) give_lengths(roots);
  if (dialect_.size && dialect_.size != size_) {
    fail(reading_.start, "the line above counts ", vertices(*dialect_.size),
         ", but the edges have ", size_);
  }
  if (dialect_.columns.lists_vertices && roots.empty()) {
    reading_.assume({"a parent that has no row of its own is taken as a vertex, the root"});
  }
  if (found == Direction::none) {
    reading_.assume({"the edges point both ways, so the root is taken to be ", name(0), "; ",
                     Option{"root"}, " sets another"});
  } else if (found == Direction::up && dialect_.columns.first_is_parent) {
    reading_.assume({"the columns of parents and children are taken to be swapped"});
  }
}

}  // namespace polyatree::detail
