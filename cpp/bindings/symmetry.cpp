#include <polyatree/burnside.hpp>
#include <polyatree/isomorphism.hpp>
#include <polyatree/symmetry.hpp>

#include "base/memory.hpp"
#include "common.hpp"

namespace polyatree::bindings {

void bind_symmetry(py::module_& module) {
  module.def("cycle_type", releasing(cycle_type));
  module.def("automorphism_partition", releasing(automorphism_partition));
  module.def("random_automorphism", releasing(random_automorphism));
  module.def("random_invariant_tree", releasing(random_invariant_tree));
  module.def("random_invariant_forest", releasing(random_invariant_forest));
  module.def("random_invariant_phylogeny", releasing(random_invariant_phylogeny));
  module.def("burnside_step", releasing(burnside_step));
  module.def("automorphism_factorials", [](const Tree& tree, bool rooted) {
    return released([&] { return automorphism_count(tree, rooted).factorials; });
  });
  module.def("automorphism_generators", [](const Tree& tree) {
    constexpr double bytes_per_pair = 560;  // A tuple, and two arrays with their owners.
    auto generators = released([&] { return automorphism_generators(tree); });
    detail::require_memory(bytes_per_pair * static_cast<double>(generators.size()),
                           "listing the generators");
    py::list pairs;
    for (SparsePermutation& each : generators) {
      pairs.append(py::make_tuple(owned(std::move(each.moved)), owned(std::move(each.images))));
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    }
    return pairs;
  });

  module.def("centre", releasing(centre));
  module.def("canonical_form", releasing(canonical_form));
  module.def("is_isomorphic", releasing(is_isomorphic));
  module.def("find_isomorphism", [](const Tree& a, const Tree& b, bool rooted) -> py::object {
    auto map = released([&] { return find_isomorphism(a, b, rooted); });
    return map ? py::object(owned(std::move(*map))) : py::none();
  });
}

}  // namespace polyatree::bindings
