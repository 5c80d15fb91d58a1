#include "common.hpp"
#include "drawing/layouts.hpp"

namespace polyatree::bindings {
namespace {

template <std::vector<double> (*Layout)(const detail::PlaneTree&)>
py::array points(const Tree& tree, bool by_shape) {
  return owned(released([&] { return Layout(detail::PlaneTree(tree, by_shape)); }))
      .reshape({tree.size(), 2});
}

}  // namespace

void bind_drawing(py::module_& module) {
  module.def("tidy_layout", points<detail::tidy_layout>);
  module.def("radial_layout", points<detail::radial_layout>);
  module.def("column_layout", points<detail::column_layout>);
  module.def("force_layout", points<detail::force_layout>);
}

}  // namespace polyatree::bindings
