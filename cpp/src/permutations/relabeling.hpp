#pragma once

#include <polyatree/random.hpp>
#include <polyatree/view.hpp>
#include <vector>

namespace polyatree::detail {

/// Uniform, by Fisher and Yates. O(n).
std::vector<Vertex> random_permutation(Vertex size, Rng& rng);

}  // namespace polyatree::detail
