#pragma once

// The rows of an edge list.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace polyatree::detail {

/// In the order of preference. A space stands for any run of blanks.
inline constexpr std::string_view delimiters = "\t;,| ";

inline constexpr std::size_t most_columns = 10000;

void check_delimiter(char delimiter);

struct Field {
  std::string text;
  bool quoted = false;
};

struct Row {
  std::vector<Field> fields;
  Place place;
  bool is_comment = false;  // Then its one field is the text after the #.
  bool ends_in_comment = false;
};

/// Reads the next row that has any text, with the quoting of RFC 4180. False at the end.
bool read_row(Input& input, char delimiter, Row& row);

}  // namespace polyatree::detail
