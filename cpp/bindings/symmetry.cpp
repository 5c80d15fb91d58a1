#include <polyatree/burnside.hpp>
#include <polyatree/symmetry.hpp>

#include "common.hpp"

namespace polyatree::bindings {

void bind_symmetry(py::module_& module) {
  module.def("automorphism_partition", [](const Tree& tree) {
    return owned(released([&] { return automorphism_partition(tree); }));
  });
  module.def("random_automorphism", [](const Tree& tree, const Rng::Key& seed) {
    Rng rng(seed);
    return owned(released([&] { return random_automorphism(tree, rng); }));
  });
  module.def("random_invariant_tree",
             [](const VertexArray& perm, Vertex root, const Rng::Key& seed) {
               Rng rng(seed);
               return released([&] { return random_invariant_tree(view(perm), root, rng); });
             });
  module.def("burnside_step", [](const Tree& tree, const Rng::Key& seed) {
    Rng rng(seed);
    return released([&] { return burnside_step(tree, rng); });
  });
}

}  // namespace polyatree::bindings
