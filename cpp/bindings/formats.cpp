#include <polyatree/batch.hpp>

#include "common.hpp"
#include "formats/writers.hpp"

namespace polyatree::bindings {
namespace {

/// Passes the text of each tree to `write`, as bytes.
template <class WriteTree>
void write_batch(const TreeBatch& batch, const py::function& write, WriteTree write_tree) {
  released([&] {
    detail::TextWriter out([&](std::string_view text) {
      const py::gil_scoped_acquire gil;
      write(py::bytes(text));
    });
    for (const Tree& tree : batch) write_tree(tree, out);
    out.flush();
  });
}

}  // namespace

void bind_formats(py::module_& module) {
  module.def("write_parents", [](const TreeBatch& batch, const py::function& write) {
    write_batch(batch, write, detail::write_parents);
  });
  module.def("write_newick", [](const TreeBatch& batch, bool numbered, const py::function& write) {
    write_batch(batch, write, [=](const Tree& tree, detail::TextWriter& out) {
      detail::write_newick(tree, numbered, out);
    });
  });
}

}  // namespace polyatree::bindings
