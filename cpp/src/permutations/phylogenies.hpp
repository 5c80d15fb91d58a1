#pragma once

#include <polyatree/random.hpp>

#include "permutations/cycles.hpp"

namespace polyatree::detail {

/// Writes a uniform binary tree among those that a permutation of its leaves preserves, and returns
/// its root. Every cycle length is a power of 2. With m leaves, these are the vertices 0..m-1,
/// numbered by their places in `type`. `image` is scratch for 2m - 1 values. O(m).
Vertex draw_invariant_phylogeny(const CycleType& type, Rng& rng, Vertex* parent, Vertex* image);

}  // namespace polyatree::detail
