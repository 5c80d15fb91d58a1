#pragma once

#include <cstddef>
#include <polyatree/tree.hpp>
#include <vector>

namespace polyatree::detail {

/// The least `most` of the vertices that have neither 0 nor 2 children. O(n).
std::vector<Vertex> non_binary_vertices(const Tree& tree, std::size_t most = 1);

}  // namespace polyatree::detail
