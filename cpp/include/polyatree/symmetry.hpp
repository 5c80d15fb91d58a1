#pragma once

#include <polyatree/random.hpp>
#include <polyatree/tree.hpp>
#include <vector>

namespace polyatree {

/// perm[v] is the image of v.
using Permutation = std::vector<Vertex>;

/// The least vertex of each vertex's orbit under the automorphisms of the rooted tree.
/// Worst-case O(n), by the numbering of Aho, Hopcroft and Ullman and a lemma of Colbourn and Booth.
std::vector<Vertex> automorphism_partition(const Tree& tree);

/// A uniform permutation among those that preserve the rooted tree. O(n).
/// Algorithm 2 of Bartholdi and Diaconis.
Permutation random_automorphism(const Tree& tree, Rng& rng);

/// A uniform tree with the given root among those that `perm` preserves. O(n).
/// Algorithm 3 of Bartholdi and Diaconis.
/// Throws std::invalid_argument unless `perm` is a permutation that fixes `root`.
Tree random_invariant_tree(View<Vertex> perm, Vertex root, Rng& rng);

}  // namespace polyatree
