#pragma once

#include <string_view>

namespace polyatree::detail {

/// Whether the line has the characters and the length of a graph in graph6.
bool is_graph6(std::string_view line);

}  // namespace polyatree::detail
