#include <polyatree/burnside.hpp>
#include <polyatree/symmetry.hpp>

#include "permutations/invariant_trees.hpp"

namespace polyatree {

Tree burnside_step(const Tree& tree, Rng& rng) {
  const Vertex root = tree.root();
  return detail::draw_invariant(random_automorphism(tree, rng), root, rng).tree(root);
}

}  // namespace polyatree
