#pragma once

// How names are written in a table, so that they come back and other programs read them.

#include <optional>
#include <string_view>

#include "formats/writing.hpp"

namespace polyatree::detail {

/// Only a word goes without quotes, unless a reader could take it for a header or for no value.
bool is_word(std::string_view name);

/// Whether other programs read it in bare pairs, and a Reader gives it back.
bool can_be_bare(std::optional<std::string_view> name);

/// Whether a spreadsheet could take it for a formula, a number that it spells otherwise, a date, a
/// time or a truth value. A name that starts with the mark for these needs the mark too.
bool needs_mark(std::optional<std::string_view> name);

/// Which names of one tree need no quotes between blanks, under a header.
class BareNames {
 public:
  explicit BareNames(const Item& item);
  bool includes(std::string_view name, Vertex v) const;

 private:
  View<Vertex> parent_;
  bool are_vertex_numbers_ = true;
  bool has_text_ = false;
};

}  // namespace polyatree::detail
