#include <array>
#include <new>

#include "base/memory.hpp"
#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "common.hpp"
#include "kernels/kernels.hpp"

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
  const py::tuple parts = message_parts(detail::placed(place, error.cause()));
  py::set_error(type, call_with_tuple(type, parts, details));
}

/// The next three words of a NumPy bit generator, whose lock the caller holds.
py::bytes next_key(const py::capsule& capsule) {
  struct BitGenerator {  // How NumPy's documented bitgen_t begins.
    void* state;
    std::uint64_t (*next_uint64)(void* state);
  };
  auto* source = static_cast<BitGenerator*>(PyCapsule_GetPointer(capsule.ptr(), "BitGenerator"));
  if (source == nullptr) throw py::error_already_set();
  Rng::Key key{};
  for (std::uint64_t& word : key) word = source->next_uint64(source->state);
  return {reinterpret_cast<const char*>(key.data()), sizeof key};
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

}  // namespace polyatree::bindings

PYBIND11_MODULE(_core, module) {
  using namespace polyatree::bindings;
  module.doc() = "The private extension under polyatree.";
  module.attr("version") = POLYATREE_VERSION;
  module.def("usable_cpus", polyatree::detail::usable_cpus);
  module.def("kernels", [] { return polyatree::detail::kernels().name; });
  module.def("next_key", next_key);
  module.def("require_room", polyatree::detail::require_room);
  py::dtype::of<polyatree::Vertex>();  // pybind11's first use of NumPy gives up the GIL unguarded.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const polyatree::InputError& error) {
      raise_input_error(error);
    } catch (const polyatree::OutOfMemory& error) {
      py::set_error(PyExc_MemoryError, error.what());
    } catch (const std::bad_alloc&) {
      py::set_error(PyExc_MemoryError, "the call needs more memory, which the system refused");
    }
  });
  bind_trees(module);
  bind_codes(module);
  bind_symmetry(module);
  bind_drawing(module);
  bind_statistics(module);
  bind_formats(module);
  bind_names(module);
  bind_piles(module);
  bind_csv(module);
  bind_families(module);
}
