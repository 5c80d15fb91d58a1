#pragma once

// A level sequence lists the depths of the vertices in depth-first order.

#include <polyatree/tree.hpp>
#include <string>
#include <vector>

namespace polyatree::detail {

std::vector<Vertex> level_sequence(const IndexVectors& vectors, View<Vertex> roots);

/// Fills `parent` from levels whose roots have the first one's level, 0 or 1. Returns why the
/// sequence is impossible, or "" if it is not.
std::string parents_from_levels(View<Vertex> levels, bool forest, std::vector<Vertex>& parent);

}  // namespace polyatree::detail
