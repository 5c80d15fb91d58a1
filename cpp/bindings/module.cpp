#include <array>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "common.hpp"

namespace polyatree::bindings {
namespace {

py::object from_errors(const char* name) {
  return py::module_::import("polyatree._support.errors").attr(name);
}

void raise_input_error(const InputError& error) {
  constexpr std::array kinds{"invalid", "truncated", "ambiguous", "several_components",
                             "unsupported"};
  const InputError::Place place = error.place();
  py::dict details(py::arg("kind") = kinds.at(static_cast<std::size_t>(error.kind())));
  if (place.line > 0) details["line"] = place.line;
  if (place.column > 0) details["column"] = place.column;
  if (place.entry != no_vertex) details["entry"] = place.entry;
  const py::object type = from_errors("InputError");
  py::set_error(type, type(*message_parts(detail::placed(place, error.cause())), **details));
}

}  // namespace

py::tuple message_parts(const detail::Message& message) {
  py::list parts;
  for (const auto& [bytes, is_option] : message.pieces()) {
    const py::object text = py::bytes(bytes).attr("decode")("utf-8", "replace");
    parts.append(is_option ? from_errors("Option")(text) : text);
  }
  return parts;
}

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
  module.def("usable_cpus", polyatree::detail::usable_cpus);
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const polyatree::InputError& error) {
      raise_input_error(error);
    }
  });
  bind_trees(module);
  bind_codes(module);
  bind_symmetry(module);
  bind_drawing(module);
  bind_statistics(module);
  bind_formats(module);
  bind_families(module);
}
