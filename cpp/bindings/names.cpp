// Names as the core holds them, and the rootings that move them.

#include "common.hpp"
#include "formats/name_list.hpp"
#include "formats/rooting/rooting.hpp"

namespace polyatree::bindings {
namespace {

using detail::NameList;

void poll_signals(Vertex index) {
  if (index % detail::poll_interval == 0 && PyErr_CheckSignals() != 0)
    throw py::error_already_set();
}

/// A name that is not UTF-8 comes as bytes.
py::tuple exported_names(const NameList& names, Vertex size) {
  py::tuple tuple(size);
  for (Vertex v = 0; v < size; ++v) {
    poll_signals(v);
    py::object item = py::none();
    if (const auto name = names[v]) {
      item = py::reinterpret_steal<py::object>(
          PyUnicode_DecodeUTF8(name->data(), static_cast<py::ssize_t>(name->size()), nullptr));
      if (!item) {
        PyErr_Clear();
        item = py::bytes(*name);
      }
    }
    PyTuple_SET_ITEM(tuple.ptr(), v, item.release().ptr());
  }
  return tuple;
}

/// Each is str(name), and is spelled as in `model`, which may be null.
NameList imported_names(const py::tuple& tuple, const NameList* model) {
  NameList names;
  names.are_keys = model != nullptr && model->are_keys;
  for (Vertex v = 0; v < static_cast<Vertex>(tuple.size()); ++v) {
    poll_signals(v);
    const py::object name = tuple[v];
    if (name.is_none()) continue;
    names.set(v, std::string(py::str(name)), model != nullptr && model->is_unusual(v));
  }
  return names;
}

py::tuple exported_moves(detail::NameMoves moves) {
  const py::object source =
      moves.source.empty() ? py::object(py::none()) : owned(std::move(moves.source));
  return py::make_tuple(source, moves.notice);
}

py::tuple moves_for_root(const IndexVectors& tree, const NameList& names, Vertex root) {
  return exported_moves(released([&] { return detail::moves_for_root(tree, names, root); }));
}

py::tuple root_above(const Tree& tree, const NameList& names, View<Vertex> outgroup) {
  detail::NewRoot found = released([&] { return detail::root_above(tree, names, outgroup); });
  return py::make_tuple(found.tree, exported_moves(std::move(found.moves)));
}

}  // namespace

void bind_names(py::module_& module) {
  py::class_<NameList, std::shared_ptr<NameList>>(module, "Names")
      .def(py::init(&imported_names))
      .def_readwrite("are_keys", &NameList::are_keys)
      .def("to_tuple", exported_names)
      .def("gathered", releasing(&NameList::gathered))
      .def("is_ascii", &NameList::is_ascii);
  module.def("moves_for_root", moves_for_root);
  module.def("root_above", root_above);
}

}  // namespace polyatree::bindings
