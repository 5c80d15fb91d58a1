#pragma once

#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

namespace polyatree::detail {

/// Uniform, by Fisher and Yates. O(n).
std::vector<Vertex> random_permutation(Vertex size, Rng& rng);

/// Of a permutation that has been checked.
std::vector<Vertex> inverse_of(View<Vertex> perm);

}  // namespace polyatree::detail
