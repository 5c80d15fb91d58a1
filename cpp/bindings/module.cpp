#include "common.hpp"

namespace polyatree::bindings {

// Asked each time, because a fork makes the forking thread the main one.
bool on_main_thread() {
  const py::object main = py::module_::import("threading").attr("main_thread")();
  return main.attr("ident").cast<unsigned long>() == PyThread_get_thread_ident();
}

}  // namespace polyatree::bindings

PYBIND11_MODULE(_core, module) {
  using namespace polyatree::bindings;
  module.doc() = "The private extension under polyatree.";
  module.attr("version") = POLYATREE_VERSION;
  bind_trees(module);
  bind_codes(module);
  bind_symmetry(module);
  bind_layouts(module);
  bind_statistics(module);
  bind_formats(module);
  bind_families(module);
  bind_probes(module);
}
