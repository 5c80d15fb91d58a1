#include <polyatree/batch.hpp>
#include <polyatree/formats.hpp>

#include "base/checks.hpp"
#include "common.hpp"
#include "formats/graph.hpp"
#include "formats/levels.hpp"

namespace polyatree::bindings {
namespace {

constexpr std::size_t names_between_polls = 1 << 16;

void poll_signals(std::size_t index) {
  if (index % names_between_polls == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
}

Format format_named(const std::string& name) {
  for (int index = 0; index <= static_cast<int>(Format::dot); ++index) {
    if (name == format_name(static_cast<Format>(index))) return static_cast<Format>(index);
  }
  detail::reject("there is no format ", name);
}

/// A name that is not UTF-8 comes as bytes, and is counted.
py::object exported_names(const Names& names, std::size_t& undecoded) {
  if (names.empty()) return py::none();
  py::tuple tuple(names.size());
  for (std::size_t v = 0; v < names.size(); ++v) {
    poll_signals(v);
    py::object item = py::none();
    if (const auto& name = names[v]) {
      item = py::reinterpret_steal<py::object>(
          PyUnicode_DecodeUTF8(name->data(), static_cast<py::ssize_t>(name->size()), nullptr));
      if (!item) {
        PyErr_Clear();
        item = py::bytes(*name);
        ++undecoded;
      }
    }
    PyTuple_SET_ITEM(tuple.ptr(), v, item.release().ptr());
  }
  return std::move(tuple);
}

Names imported_names(const std::optional<py::tuple>& tuple) {
  if (!tuple) return {};
  Names names(tuple->size());
  for (std::size_t v = 0; v < names.size(); ++v) {
    poll_signals(v);
    const py::object name = (*tuple)[v];
    if (!name.is_none()) names[v] = std::string(py::str(name));
  }
  return names;
}

template <class Member>
py::object read_next(Reader<Member>& reader) {
  try {
    const auto named = released([&] { return reader.next(); });
    if (!named) return py::none();
    std::size_t undecoded = 0;
    const py::object names = exported_names(named->names, undecoded);
    return py::make_tuple(named->tree, names, undecoded);
  } catch (const std::invalid_argument& error) {  // It may quote bytes that are not UTF-8.
    py::set_error(PyExc_ValueError, py::bytes(error.what()).attr("decode")("utf-8", "replace"));
    throw py::error_already_set();
  }
}

template <class Member>
void bind_reader(py::module_& module, const char* name) {
  py::class_<Reader<Member>>(module, name)
      .def(py::init([](const py::function& read, const std::optional<std::string>& format,
                       std::optional<bool> header, std::optional<char> delimiter,
                       bool keep_underscores) {
        ReadOptions options{std::nullopt, header, delimiter, keep_underscores};
        if (format) options.format = format_named(*format);
        const auto source = [read](char* buffer, std::size_t size) {
          const py::gil_scoped_acquire gil;
          const py::bytes piece = read(size);
          return std::string_view(piece).copy(buffer, size);
        };
        return Reader<Member>(source, options);
      }))
      .def("next", read_next<Member>)
      .def("dropped", [](const Reader<Member>& self) { return self.notes().dropped; })
      .def("assumed", [](const Reader<Member>& self) {
        py::list notes;
        for (const std::string& note : self.notes().assumed) notes.append(py::bytes(note));
        return notes;
      });
}

template <class Member>
void bind_writing(py::class_<Writer>& writer) {
  writer.def("write", [](Writer& self, const Member& tree, const std::optional<py::tuple>& tuple) {
    const Names names = imported_names(tuple);
    released([&] { self.write(tree, names); });
  });
  writer.def("write_batch", [](Writer& self, const Batch<Member>& batch) {
    released([&] {
      for (const Member& tree : batch) self.write(tree);
    });
  });
}

/// The ends must be in range. `name` says how a message speaks of a vertex.
py::array_t<Vertex> parents_from_edges(Vertex size, View<Vertex> first, View<Vertex> second,
                                       bool forest, detail::Direction direction,
                                       const py::function& name) {
  const auto named = [&](Vertex v) {
    const py::gil_scoped_acquire gil;
    return name(v).cast<std::string>();
  };
  std::vector<Vertex> parent;
  released([&] {
    const detail::Graph graph{size, first, second, named, [](std::size_t) { return ""; }};
    detail::orient(graph, forest, direction, parent);
  });
  return owned(std::move(parent));
}

std::vector<Vertex> parents_from_levels(View<Vertex> levels, bool forest) {
  std::vector<Vertex> parent;
  const std::string fault = detail::parents_from_levels(levels, forest, parent);
  if (!fault.empty()) detail::reject(fault);
  return parent;
}

}  // namespace

void bind_formats(py::module_& module) {
  bind_reader<Tree>(module, "TreeReader");
  bind_reader<Forest>(module, "ForestReader");

  py::class_<Writer> writer(module, "Writer");
  writer.def(py::init([](const py::function& write, const std::string& format, bool numbered,
                         bool single, char delimiter) {
    const auto sink = [write](std::string_view text) {
      const py::gil_scoped_acquire gil;
      write(py::bytes(text));
    };
    return Writer(sink, format_named(format), {numbered, single, delimiter});
  }));
  writer.def("flush", &Writer::flush);
  bind_writing<Tree>(writer);
  bind_writing<Forest>(writer);

  py::enum_<detail::Direction>(module, "Direction")
      .value("none", detail::Direction::none)
      .value("down", detail::Direction::down)
      .value("either", detail::Direction::either);
  module.def("parents_from_edges", parents_from_edges);
  module.def("parents_from_levels", releasing(parents_from_levels));
  module.def("level_sequence", releasing(detail::level_sequence));
}

}  // namespace polyatree::bindings
