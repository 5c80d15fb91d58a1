#include <string>

#include "common.hpp"
#include "drawing/layouts.hpp"

namespace polyatree::bindings {
namespace {

detail::Layout layout_named(const std::string& name) {
  using detail::Layout;
  if (name == "tidy") return Layout::tidy;
  if (name == "columns") return Layout::columns;
  return name == "radial" ? Layout::radial : Layout::force;
}

py::array lay_out(const Tree& tree, const std::string& name, bool by_shape,
                  const std::optional<py::function>& report) {
  detail::LayoutProgress progress;
  if (report) {
    progress = [&function = *report](double done) {
      const WithGil gil;
      call_python(function, done);
    };
  }
  const auto points = [&] { return detail::lay_out(tree, layout_named(name), by_shape, progress); };
  return owned(released(points)).reshape({tree.size(), 2});
}

}  // namespace

void bind_drawing(py::module_& module) {
  module.def("lay_out", lay_out);
  module.def("distances_from_roots", releasing(detail::distances_from_roots));
  module.def("layout_bytes", [](const std::string& name, Vertex size) {
    return detail::layout_bytes(layout_named(name), size);
  });
}

}  // namespace polyatree::bindings
