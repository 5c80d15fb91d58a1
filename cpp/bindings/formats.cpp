#include <polyatree/batch.hpp>
#include <polyatree/formats.hpp>

#include "base/checks.hpp"
#include "common.hpp"
#include "formats/graph.hpp"
#include "formats/levels.hpp"
#include "formats/reading.hpp"
#include "formats/writing.hpp"

namespace polyatree::bindings {
namespace {

constexpr std::size_t names_between_polls = 1 << 16;

void poll_signals(std::size_t index) {
  if (index % names_between_polls == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
}

Format format_named(const std::string& name) {
  for (const detail::FormatEntry& entry : detail::all_formats()) {
    if (name == entry.name) return entry.format;
  }
  detail::reject("there is no format ", name);
}

py::list format_entries() {
  using detail::FormatEntry;
  using py::literals::operator""_a;
  py::list entries;
  for (const FormatEntry& entry : detail::all_formats()) {
    entries.append(py::dict("name"_a = entry.name, "extensions"_a = entry.extensions,
                            "is_read"_a = entry.make_parser != nullptr,
                            "is_written"_a = entry.write != nullptr,
                            "holds_names"_a = (entry.holds & FormatEntry::names) != 0,
                            "holds_numbers"_a = (entry.holds & FormatEntry::numbers) != 0,
                            "holds_root"_a = (entry.holds & FormatEntry::root) != 0,
                            "marks_trees"_a = entry.marks_trees));
  }
  return entries;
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

std::size_t count_notes(const detail::Reading& reading) {
  return reading.assumptions.size() + reading.notes.dropped.size();
}

template <class Member>
py::object read_next(detail::Reading& reading) {
  const auto named = released([&] { return reading.next<Member>(); });
  if (!named) return py::none();
  std::size_t undecoded = 0;
  const py::object names = exported_names(named->names, undecoded);
  return py::make_tuple(named->tree, names, py::bytes(reading.spelling), undecoded,
                        count_notes(reading));
}

std::unique_ptr<detail::Reading> make_reader(const py::function& read, bool forests,
                                             const std::optional<std::string>& format,
                                             std::optional<bool> header,
                                             std::optional<char> delimiter, bool keep_underscores,
                                             const decltype(ReadOptions::columns)& columns) {
  ReadOptions options{std::nullopt, header, delimiter, keep_underscores, columns};
  if (format) options.format = format_named(*format);
  const auto source = [read](char* buffer, std::size_t size) {
    const WithGil gil;
    const py::bytes piece = call_python(read, size);
    return std::string_view(piece).copy(buffer, size);
  };
  return std::make_unique<detail::Reading>(source, options, forests);
}

template <class Member>
void bind_writing(py::class_<detail::Writing>& writer) {
  writer.def("write", [](detail::Writing& self, const Member& tree,
                         const std::optional<py::tuple>& tuple, const std::string& spelling) {
    const Names names = imported_names(tuple);
    released([&] { self.write(tree, names, spelling); });
  });
  writer.def("write_batch", [](detail::Writing& self, const Batch<Member>& batch) {
    released([&] {
      for (const Member& tree : batch) self.write(tree, {});
    });
  });
}

/// The ends must be in range. `name` says how a message speaks of a vertex.
py::array_t<Vertex> parents_from_edges(Vertex size, View<Vertex> first, View<Vertex> second,
                                       bool forest, bool directed, const py::function& name) {
  const auto named = [&](Vertex v) {
    const WithGil gil;
    return call_python(name, v).cast<std::string>();
  };
  std::vector<Vertex> parent;
  released([&] {
    const detail::Graph graph{size, first, second, named,
                              [](std::size_t) { return detail::Place(); }};
    detail::orient(graph, forest, directed ? detail::Direction::down : detail::Direction::none,
                   parent);
  });
  return owned(std::move(parent));
}

std::vector<Vertex> parents_from_levels(View<Vertex> levels, bool forest) {
  std::vector<Vertex> parent;
  detail::parents_from_levels(levels, forest, {}, parent);
  return parent;
}

}  // namespace

void bind_formats(py::module_& module) {
  module.def("format_entries", format_entries);
  py::class_<detail::Reading>(module, "Reader")
      .def(py::init(&make_reader))
      .def("next",
           [](detail::Reading& self) {
             return self.forests ? read_next<Forest>(self) : read_next<Tree>(self);
           })
      .def("dropped", [](const detail::Reading& self) { return self.notes.dropped; })
      .def("assumed", [](const detail::Reading& self) {
        py::list notes;
        for (const detail::Message& note : self.assumptions) notes.append(message_parts(note));
        return notes;
      });

  py::class_<detail::Writing> writer(module, "Writer");
  writer.def(py::init([](const py::function& write, const std::string& format, bool numbered,
                         bool single, char delimiter, bool verbatim) {
    const auto sink = [write](std::string_view text) {
      const WithGil gil;
      call_python(write, py::bytes(text));
    };
    return std::make_unique<detail::Writing>(sink, format_named(format),
                                             WriteOptions{numbered, single, delimiter, verbatim});
  }));
  writer.def_readonly("has_marked", &detail::Writing::has_marked);
  writer.def("flush", [](detail::Writing& self) { self.out.flush(); });
  bind_writing<Tree>(writer);
  bind_writing<Forest>(writer);

  module.def("parents_from_edges", parents_from_edges);
  module.def("parents_from_levels", releasing(parents_from_levels));
  module.def("level_sequence", releasing(detail::level_sequence));
}

}  // namespace polyatree::bindings
