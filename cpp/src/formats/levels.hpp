#pragma once

// A level sequence lists the depths of the vertices in depth-first order.

#include <polyatree/tree.hpp>
#include <vector>

#include "base/messages.hpp"

namespace polyatree::detail {

std::vector<Vertex> level_sequence(const IndexVectors& vectors, View<Vertex> roots);

/// Fills `parent` from levels whose roots have the first one's level, 0 or 1. Throws InputError,
/// at this line, for an impossible sequence.
void parents_from_levels(View<Vertex> levels, bool forest, Place line, std::vector<Vertex>& parent);

}  // namespace polyatree::detail
