#include <polyatree/codes.hpp>

#include "common.hpp"

namespace polyatree::bindings {

void bind_codes(py::module_& module) {
  module.def("to_prufer", releasing(codes::to_prufer));
  module.def("from_prufer", releasing(codes::from_prufer));
  module.def("to_sigma_prufer",
             releasing(py::overload_cast<const Tree&, View<Vertex>>(codes::to_sigma_prufer)));
  module.def("to_sigma_prufer",
             releasing(py::overload_cast<const Forest&, View<Vertex>>(codes::to_sigma_prufer)));
  module.def("from_sigma_prufer", releasing(codes::from_sigma_prufer));
  module.def("forest_from_sigma_prufer", releasing(codes::forest_from_sigma_prufer));
  module.def("to_decorated_prufer", [](const Forest& forest, View<Vertex> labels) {
    auto result = released([&] { return codes::to_decorated_prufer(forest, labels); });
    return py::make_tuple(owned(std::move(result.code)), owned(std::move(result.labels)));
  });
  module.def("from_decorated_prufer", [](View<Vertex> code, View<Vertex> labels) {
    auto result = released([&] { return codes::from_decorated_prufer(code, labels); });
    return py::make_tuple(result.forest, owned(std::move(result.labels)));
  });
}

}  // namespace polyatree::bindings
