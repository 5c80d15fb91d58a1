#include <polyatree/burnside.hpp>
#include <polyatree/symmetry.hpp>

namespace polyatree {

Tree burnside_step(const Tree& tree, Rng& rng) {
  return random_invariant_tree(random_automorphism(tree, rng), tree.root(), rng);
}

}  // namespace polyatree
