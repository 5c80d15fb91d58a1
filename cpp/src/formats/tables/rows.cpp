#include "formats/tables/rows.hpp"

#include <algorithm>

namespace polyatree::detail {
namespace {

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
      row.ends_in_comment = input.at_comment();
      if (input.at_line_end() || row.ends_in_comment) return;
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
  const std::string_view line = first_line(input.ahead(256));
  return delimiter == ' ' || line.find(delimiter) == std::string_view::npos || line[1] == ' ';
}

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
    row.ends_in_comment = false;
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

}  // namespace polyatree::detail
