#pragma once

#include "sampling/sampler.hpp"
#include "tree/grammar.hpp"

// Free trees and forests, from a recipe for the rooted trees that stand for them.

namespace polyatree::detail {

/// Moves the root of each tree to its centre.
Recipe centred(Recipe rooted, Vertex size);

/// A forest is a tree with one more vertex, less its root.
Recipe without_root(Recipe rooted);

/// Whichever of the two such a root needs.
inline Recipe adapted(const Recipe& rooted, Root root, Vertex size) {
  if (root == Root::tree) return rooted;
  return root == Root::free ? centred(rooted, size) : without_root(rooted);
}

}  // namespace polyatree::detail
