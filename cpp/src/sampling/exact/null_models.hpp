#pragma once

#include "sampling/sampler.hpp"

// Rooted binary trees whose leaves are 0, ..., leaves - 1. Each sampler draws a shape with its
// model's law, and then puts the leaves in a uniform order.

namespace polyatree::detail {

Recipe pda_recipe(Vertex leaves);
Recipe yule_recipe(Vertex leaves);

}  // namespace polyatree::detail
