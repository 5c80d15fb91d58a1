// Tells the delimiter, the title and the header of an edge list.

#include "formats/detection/dialect.hpp"

#include <algorithm>
#include <map>

namespace polyatree::detail {
namespace {

constexpr std::size_t most_titles = 10;

bool is_next_header(const Row& row) {
  return row.fields.size() > 2 && row.fields[0].text == "tree" && named_columns(row);
}

/// The rows at the start of a text, up to the first that this delimiter cannot split.
std::vector<Row> split(std::string_view text, char delimiter) {
  Input input(text_source(text));
  std::vector<Row> rows;
  std::size_t counted = 0;
  try {
    for (Row row; counted < most_sampled_rows && read_row(input, delimiter, row);) {
      if (counted > 0 && is_next_header(row)) return rows;
      counted += !row.is_comment;
      rows.push_back(row);
    }
  } catch (const InputError&) {
    return rows;
  }
  if (text.size() == head_size && input.peek() == Input::end && counted > 1) rows.pop_back();
  return rows;
}

/// The head of a text as one delimiter splits it.
class Sample {
 public:
  Sample(std::string_view text, char delimiter) : delimiter_(delimiter) {
    std::optional<Row> comment;
    for (Row& row : split(text, delimiter)) {
      if (!row.is_comment) {
        rows_.push_back(std::move(row));
      } else if (rows_.empty()) {
        comment = std::move(row);
      }
    }
    std::map<std::size_t, std::size_t> rows_of_width;
    for (const Row& row : rows_) {
      const bool is_whole = std::none_of(row.fields.begin(), row.fields.end(), is_fragment);
      if (row.fields.size() < 2 || !is_whole || ++rows_of_width[row.fields.size()] < score_) {
        continue;
      }
      width_ = row.fields.size();
      score_ = rows_of_width[width_];
    }
    if (comment) {
      for (const Row& row : split(comment->fields[0].text, delimiter)) {
        comment_ = row;
        // If each row has a name that looks like a fragment, none has given the width.
        if (score_ == 0 && !rows_.empty() && rows_[0].fields.size() == row.fields.size() &&
            named_columns(row).value_or(Columns()).known_ends == 2) {
          width_ = row.fields.size();
        }
        if (is_plain_header(row) || (rows_.empty() && named_columns(row))) comment_header_ = row;
      }
    }
    if (comment_header_ || (!rows_.empty() && is_plain_header(rows_[0])))
      score_ += most_sampled_rows;
  }

  std::size_t score() const { return score_; }

  Dialect dialect(std::optional<bool> header) const {
    Dialect dialect;
    dialect.delimiter = delimiter_;
    dialect.columns.count = width_;
    if (comment_header_ && header.value_or(true) && (rows_.empty() || !repeats(*comment_header_))) {
      dialect.columns = named_columns(*comment_header_).value_or(dialect.columns);
      dialect.has_header = true;
      return dialect;
    }
    std::size_t at = 0;
    while (at + 1 < std::min(rows_.size(), most_titles) && is_title(at, header)) {
      dialect.titles.push_back(rows_[at++]);
    }
    if (at == rows_.size()) return dialect;
    if (at + 1 < rows_.size() && rows_[at].fields.size() == 1 &&
        plain_number(rows_[at].fields[0].text) > 1) {
      dialect.size = plain_number(rows_[at++].fields[0].text);
    }
    Row row = rows_[at];
    dialect.first_line = row.place.line;
    const bool is_numbered = header != false && has_row_numbers(at);
    if (!is_numbered && !(header ? *header : is_header(at))) return dialect;
    if (is_numbered) row.fields.insert(row.fields.begin(), width_ - row.fields.size(), Field());
    dialect.columns = {is_numbered ? 1U : 0U, is_numbered ? 2U : 1U};
    dialect.columns.count = row.fields.size();
    dialect.columns = named_columns(row).value_or(dialect.columns);
    pass_header(at, dialect);
    if (!header && dialect.columns.known_ends < 2) dialect.doubtful = row;
    if (is_numbered) dialect.columns.known_ends = 2;
    return dialect;
  }

  /// With the user's columns. Nothing if no header has their names.
  std::optional<Dialect> dialect(const ReadOptions& options, const ColumnChoice& choice) const {
    Dialect dialect;
    dialect.delimiter = delimiter_;
    std::optional<Columns> columns = chosen_columns(choice, {});
    if (!columns && comment_)
      dialect.has_header = (columns = chosen_columns(choice, *comment_)).has_value();
    const bool is_known = columns.has_value();
    for (std::size_t at = 0; at < std::min(rows_.size(), most_titles) && !dialect.has_header;
         ++at) {
      Row row = rows_[at];
      if (!is_known && row.fields.size() + 1 == width_ && chosen_columns(choice, row)) {
        if (!row.fields[0].quoted)
          fail(Fault::ambiguous, row.place, "this header is one field short, so give ",
               Option{"columns"}, " by number");
        row.fields.insert(row.fields.begin(), Field());  // R has no word above its row names.
      }
      const std::optional<Columns> found = chosen_columns(choice, row);
      if (!found) {
        dialect.titles.push_back(rows_[at]);
        continue;
      }
      columns = found;
      if (!is_known ||
          options.header.value_or(is_plain_header(rows_[at]) || heads_numbers(at, found->second)))
        pass_header(at, dialect);
      if (is_known && dialect.has_header && !options.header) dialect.doubtful = rows_[at];
      break;
    }
    if (!columns) return std::nullopt;
    dialect.columns = *columns;
    return dialect;
  }

 private:
  void pass_header(std::size_t at, Dialect& dialect) const {
    dialect.has_header = true;
    dialect.first_line =
        at + 1 < rows_.size() ? rows_[at + 1].place.line : rows_[at].place.line + 1;
  }

  /// pandas counts the rows from 0 under an empty cell, and R from "1" under none.
  bool has_row_numbers(std::size_t at) const {
    const std::vector<Field>& head = rows_[at].fields;
    const bool by_r = head.size() + 1 == width_ && head[0].quoted;
    if (at + 1 == rows_.size() || width_ < 3) return false;
    const bool by_pandas = head.size() == width_ && head[0].text.empty();
    if (by_pandas && !is_number(head[1].text) && !names_a_vertex(at, {0, 1}) &&
        !names_a_vertex(at, {1, 2}))
      return true;
    if (!by_r && !(by_pandas && width_ == 3)) return false;
    Vertex number = rows_[at + 1].fields[0].quoted;
    const auto counts = [&](const Row& row) {
      return plain_number(row.fields[0].text) == number++;
    };
    return std::all_of(rows_.begin() + static_cast<std::ptrdiff_t>(at) + 1, rows_.end(), counts);
  }

  /// Whether the field looks like part of a quoted name or of a dictionary.
  static bool is_fragment(const Field& field) {
    const auto count = [&](char c) { return std::count(field.text.begin(), field.text.end(), c); };
    return !field.quoted && (count('"') % 2 == 1 || count('{') != count('}'));
  }

  bool is_plain_header(const Row& row) const {
    const std::optional<Columns> columns = named_columns(row);
    return columns && columns->known_ends == 2 && columns->count == width_;
  }

  bool repeats(const Row& header) const {
    const Field& first = rows_[0].fields[0];
    return !first.quoted && first.text == header.fields[0].text;
  }

  /// Whether `same` holds for one of the row's two ends and a field of another row.
  template <class Same>
  bool recurs(std::size_t at, const Columns& columns, Same same) const {
    for (const std::size_t end : {columns.first, columns.second}) {
      if (end >= rows_[at].fields.size() || rows_[at].fields[end].text.empty()) continue;
      for (std::size_t other = at + 1; other < rows_.size(); ++other) {
        const std::vector<Field>& fields = rows_[other].fields;
        for (const std::size_t column : {columns.first, columns.second}) {
          if (column < fields.size() && same(rows_[at].fields[end], fields[column])) return true;
        }
      }
    }
    return false;
  }

  bool names_a_vertex(std::size_t at, const Columns& columns = {}) const {
    return recurs(at, columns, [](const Field& a, const Field& b) { return a.text == b.text; });
  }

  bool is_title(std::size_t at, std::optional<bool> header) const {
    const std::vector<Field>& fields = rows_[at].fields;
    if (is_plain_header(rows_[at]) || is_number(fields[0].text)) return false;
    const auto filled = std::count_if(fields.begin(), fields.end(),
                                      [](const Field& field) { return !field.text.empty(); });
    if (names_a_vertex(at)) return false;
    if (filled < 2) return !fields[0].text.empty();
    if (header == false) return false;
    const auto later = rows_.begin() + static_cast<std::ptrdiff_t>(at) + 1;
    const auto last =
        rows_.begin() + static_cast<std::ptrdiff_t>(std::min(rows_.size(), most_titles));
    if (std::any_of(later, last, [&](const Row& row) { return is_plain_header(row); })) return true;
    const std::optional<Columns> columns = named_columns(rows_[at]);
    const std::string& last_field =
        fields.back().text;  // An edge may end in a weight, but no word.
    return fields.size() > width_ && !stem(last_field).empty() && !is_number(last_field) &&
           last_field[0] != '{' && !(columns && columns->known_ends == 2 && delimiter_ != ' ');
  }

  bool is_header(std::size_t at) const {
    const Row& row = rows_[at];
    if (row.fields.size() < 2) return false;
    const std::optional<Columns> columns = named_columns(row);
    if (columns && columns->known_ends == 2) {
      // Under a header without quotes, quotes mark a name as a name.
      const auto same = [](const Field& a, const Field& b) {
        return a.text == b.text && (a.quoted || !b.quoted);
      };
      if (!columns->marks_text && recurs(at, *columns, same)) reject_header(row);
      return true;
    }
    if (at + 1 == rows_.size() || names_a_vertex(at, columns.value_or(Columns()))) return false;
    const auto alike = [](const Field& a, const Field& b) { return stem(a.text) == stem(b.text); };
    if (columns && !recurs(at, *columns, alike)) return true;
    return (heads_numbers(at, 0) && heads_numbers(at, 1)) || heads_numbers(at, 2);
  }

  /// Whether the column has a word in this row, and numbers below it.
  bool heads_numbers(std::size_t at, std::size_t column) const {
    const auto has_word = [=](const Row& row) {
      return column < row.fields.size() && !row.fields[column].text.empty() &&
             row.fields[column].text[0] != '{' && !is_number(row.fields[column].text);
    };
    const auto row = rows_.begin() + static_cast<std::ptrdiff_t>(at);
    return column < width_ && row + 1 != rows_.end() && has_word(*row) &&
           std::none_of(row + 1, rows_.end(), has_word);
  }

  char delimiter_;
  std::vector<Row> rows_;
  std::optional<Row> comment_;  // The last above the rows.
  std::optional<Row> comment_header_;
  std::size_t width_ = 2;  // The most common number of fields.
  std::size_t score_ = 0;
};

}  // namespace

Dialect find_dialect(Input& input, const ReadOptions& options) {
  const std::string_view head = input.ahead(head_size);
  std::vector<Sample> samples;
  for (const char delimiter : delimiters) {
    const char only =
        options.delimiter.value_or(contains(first_line(head), "\t|\t") ? '|' : delimiter);
    if (delimiter == only) samples.emplace_back(head, delimiter);
  }
  const auto is_worse = [](const Sample& a, const Sample& b) { return a.score() < b.score(); };
  const Sample& best = *std::max_element(samples.begin(), samples.end(), is_worse);
  const Sample& chosen = best.score() > 0 ? best : samples.back();
  if (!options.columns) return chosen.dialect(options.header);
  if (const std::optional<Dialect> dialect = chosen.dialect(options, *options.columns))
    return *dialect;
  fail({1}, "no header has both names that ", Option{"columns"}, " gives");
}

void reject_header(const Row& header) {
  fail(Fault::ambiguous, header.place,
       "it is ambiguous whether this is a header or an edge, since it has the name",
       " of a vertex; set ", Option{"header"});
}

}  // namespace polyatree::detail
