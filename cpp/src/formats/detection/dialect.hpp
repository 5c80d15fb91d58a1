#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/tables/columns.hpp"

namespace polyatree::detail {

/// The rows from which a dialect is told.
inline constexpr Vertex most_sampled_rows = 200;

/// How one table is written.
struct Dialect {
  char delimiter = ' ';
  Columns columns;
  bool has_header = false;
  std::int64_t first_line = 1;  // Of the edges.
  std::optional<Vertex> size;   // What a line above the edges counts.
  std::vector<Row> titles;      // Rows that are neither header nor edge.
  std::optional<Row> doubtful;  // The header, if it is one only because it names no vertex.
};

/// Tells the dialect from the head of the input, which stays unread.
Dialect find_dialect(Input& input, const ReadOptions& options);

[[noreturn]] void reject_header(const Row& header);

}  // namespace polyatree::detail
