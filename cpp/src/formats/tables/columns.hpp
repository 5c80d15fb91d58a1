#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "formats/tables/rows.hpp"

namespace polyatree::detail {

/// What the columns of a table mean.
struct Columns {
  std::size_t first = 0;  // The ends of an edge.
  std::size_t second = 1;
  bool first_is_parent = false;
  std::optional<std::size_t> tree = {};
  std::optional<std::size_t> first_name = {};
  std::optional<std::size_t> second_name = {};
  std::optional<std::size_t> length = {};
  std::size_t count = 2;
  bool lists_vertices = false;  // Whether the second end is an id, so that each vertex has a row.
  bool marks_text = false;      // Whether an apostrophe at the start of a name is no part of it.
  int known_ends = 0;  // For how many of the two the header has a word such as "parent" or "to".
};

/// What the row would mean as a header, if its words are those of one.
std::optional<Columns> named_columns(const Row& row);

using ColumnChoice = std::pair<ReadOptions::Column, ReadOptions::Column>;

/// The columns that a user chose, looking up their names in `header`. Nothing if one is not there.
std::optional<Columns> chosen_columns(const ColumnChoice& choice, const Row& header);

}  // namespace polyatree::detail
