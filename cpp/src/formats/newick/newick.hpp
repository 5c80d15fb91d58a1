#pragma once

#include <string_view>

#include "formats/writing.hpp"

namespace polyatree::detail {

/// Before a tree, it says that the root only holds the trees of a forest together.
inline constexpr std::string_view forest_mark = "[&forest]";

void write_newick(const Item& item, Writing& writing);

}  // namespace polyatree::detail
