#pragma once

#include <map>
#include <polyatree/random.hpp>
#include <polyatree/tree.hpp>
#include <string>
#include <vector>

namespace polyatree {

/// perm[v] is the image of v.
using Permutation = std::vector<Vertex>;

/// A permutation that sends moved[i] to images[i], and fixes all other vertices.
struct SparsePermutation {
  std::vector<Vertex> moved;
  std::vector<Vertex> images;
};

/// The product of (k!)^exponent over the pairs (k, exponent) in `factorials`.
struct GroupOrder {
  std::map<Vertex, Vertex> factorials;

  /// Takes time quadratic in the number of digits.
  std::string decimal() const;
};

/// How many cycles there are of each length. O(n).
/// Throws std::invalid_argument unless `perm` is a permutation.
std::map<Vertex, Vertex> cycle_type(View<Vertex> perm);

/// The exact order of the automorphism group. O(n).
GroupOrder automorphism_count(const Tree& tree, bool rooted = true);

/// At most n - 1 generators of the rooted tree's group, which move under 2.5 n vertices in all.
/// O(n).
std::vector<SparsePermutation> automorphism_generators(const Tree& tree);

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

/// A uniform rooted forest among those that `perm` preserves. O(n).
Forest random_invariant_forest(View<Vertex> perm, Rng& rng);

/// A uniform rooted binary tree on the leaves 0..m-1 among those that `perm`, a permutation of the
/// leaves, preserves. The numbers m..2m-2 of the inner vertices mean nothing. O(m).
/// Throws std::invalid_argument unless every cycle length is a power of 2.
Tree random_invariant_phylogeny(View<Vertex> perm, Rng& rng);

}  // namespace polyatree
