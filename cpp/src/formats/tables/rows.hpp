#pragma once

// The rows and columns of an edge list.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input.hpp"

namespace polyatree::detail {

/// In the order of preference. A space stands for any run of blanks.
inline constexpr std::string_view delimiters = "\t;,| ";

void check_delimiter(char delimiter);

struct Field {
  std::string text;
  bool quoted = false;
};

struct Row {
  std::vector<Field> fields;
  Place place;
  bool is_comment = false;  // Then its one field is the text after the #.
};

/// Reads the next row that has any text, with the quoting of RFC 4180. False at the end.
bool read_row(Input& input, char delimiter, Row& row);

/// What the columns of a table mean.
struct Columns {
  std::size_t first = 0;  // The ends of an edge.
  std::size_t second = 1;
  bool first_is_parent = false;
  std::optional<std::size_t> tree;
  std::optional<std::size_t> first_name;
  std::optional<std::size_t> second_name;
  std::size_t count = 2;
  int known_ends = 0;  // For how many of the two the header has a word such as "parent" or "to".
};

/// What the row would mean as a header, if its words are those of one.
std::optional<Columns> named_columns(const Row& row);

/// The letters of a name in lower case, which "Node 1" and "node_2" share.
std::string stem(std::string_view name);

}  // namespace polyatree::detail
