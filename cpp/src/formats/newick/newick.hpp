#pragma once

#include <string_view>

#include "formats/writing.hpp"

namespace polyatree::detail {

/// Before a tree, it says that the root only holds the trees of a forest together.
inline constexpr std::string_view forest_mark = "[&forest]";

/// Whether every reader takes the name as it is without quotes.
bool is_plain_name(std::string_view name);

void write_newick(const Item& item, Writing& writing);

}  // namespace polyatree::detail
