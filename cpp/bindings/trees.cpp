#include <polyatree/tree.hpp>

#include "common.hpp"

namespace polyatree::bindings {
namespace {

auto vector_of(View<Vertex> (IndexVectors::*vector)() const) {
  return [vector](const py::object& self) {
    const auto& vectors = self.cast<const IndexVectors&>();
    return borrowed((vectors.*vector)(), {vectors.size()}, self);
  };
}

auto matrix_of(View<Vertex> (TreeBatch::*matrix)() const) {
  return [matrix](const py::object& self) {
    const auto& batch = self.cast<const TreeBatch&>();
    const py::ssize_t columns = batch.tree_size();
    return borrowed((batch.*matrix)(), {static_cast<py::ssize_t>(batch.size()), columns}, self);
  };
}

}  // namespace

void bind_trees(py::module_& module) {
  py::class_<IndexVectors>(module, "IndexVectors")
      .def("__len__", &IndexVectors::size)
      .def_property_readonly("parent", vector_of(&IndexVectors::parent))
      .def_property_readonly("first_child", vector_of(&IndexVectors::first_child))
      .def_property_readonly("next_sibling", vector_of(&IndexVectors::next_sibling))
      .def("children",
           [](const IndexVectors& self, Vertex vertex) { return owned(self.children(vertex)); });

  py::class_<Tree, IndexVectors>(module, "Tree")
      .def(py::init(
          [](const VertexArray& parent) { return released([&] { return Tree(view(parent)); }); }))
      .def_property_readonly("root", &Tree::root)
      .def("equals", [](const Tree& self, const Tree& other) { return self == other; });

  py::class_<TreeBatch>(module, "TreeBatch")
      .def(py::init([](const VertexArray& parent, Vertex tree_size) {
        return released([&] { return TreeBatch(view(parent), tree_size); });
      }))
      .def("__len__", &TreeBatch::size)
      .def("__getitem__", &TreeBatch::operator[])
      .def_property_readonly("parent", matrix_of(&TreeBatch::parent))
      .def_property_readonly("first_child", matrix_of(&TreeBatch::first_child))
      .def_property_readonly("next_sibling", matrix_of(&TreeBatch::next_sibling));
}

}  // namespace polyatree::bindings
