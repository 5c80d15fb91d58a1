#include <polyatree/batch.hpp>
#include <polyatree/tree.hpp>

#include "common.hpp"
#include "permutations/relabeling.hpp"
#include "tree/binary.hpp"
#include "tree/storage.hpp"

namespace polyatree::bindings {
namespace {

auto vector_of(View<Vertex> (IndexVectors::*vector)() const) {
  return [vector](const py::object& self) {
    const auto& vectors = self.cast<const IndexVectors&>();
    return borrowed((vectors.*vector)(), {vectors.size()}, self);
  };
}

template <class Member>
auto matrix_of(View<Vertex> (Batch<Member>::*matrix)() const) {
  return [matrix](const py::object& self) {
    const auto& batch = self.cast<const Batch<Member>&>();
    const py::ssize_t columns = batch.member_size();
    return borrowed((batch.*matrix)(), {static_cast<py::ssize_t>(batch.size()), columns}, self);
  };
}

py::object lengths_of(const py::object& self) {
  const View<double> lengths = self.cast<const IndexVectors&>().lengths();
  if (lengths.empty()) return py::none();
  py::array_t<double> array(static_cast<py::ssize_t>(lengths.size()), lengths.data(), self);
  array.attr("setflags")(false);
  return std::move(array);
}

template <class Member>
Member with_lengths(const Member& member, const py::array_t<double, py::array::c_style>& lengths) {
  return member.with_lengths({lengths.data(), lengths.data() + lengths.size()});
}

/// A copy of a list or tuple of plain integers that can all be entries, and otherwise None.
py::object plain_vertices(py::handle values) {
  if (!PyList_CheckExact(values.ptr()) && !PyTuple_CheckExact(values.ptr())) return py::none();
  VertexArray array(PySequence_Fast_GET_SIZE(values.ptr()));
  const py::ssize_t size = array.size();
  if (size != PySequence_Fast_GET_SIZE(values.ptr())) return py::none();  // Another thread's doing.
  Vertex* entries = array.mutable_data();
  for (py::ssize_t index = 0; index < size; ++index) {
    PyObject* item = PySequence_Fast_GET_ITEM(values.ptr(), index);
    if (!PyLong_CheckExact(item)) return py::none();
    int overflow = 0;
    const auto value = PyLong_AsLongLongAndOverflow(item, &overflow);
    if (overflow != 0 || value < no_vertex || value > max_vertices) return py::none();
    entries[index] = static_cast<Vertex>(value);
  }
  return std::move(array);
}

/// Those from `first` to before `last`, as views or each with memory of its own.
template <class Member>
py::list members_of(const Batch<Member>& batch, std::size_t first, std::size_t last, bool copies) {
  py::list members;
  for (; first < std::min(last, batch.size()); ++first) {
    members.append(copies ? detail::detached(batch, first) : batch[first]);
  }
  return members;
}

template <class Member>
Batch<Member> select(const Batch<Member>& batch,
                     const py::array_t<std::int64_t, py::array::c_style>& indices) {
  const View<std::int64_t> rows(indices.data(), indices.size());
  return released([&] { return batch.select(rows); });
}

template <class Member>
py::class_<Member, IndexVectors> bind_member(py::module_& module, const std::string& name) {
  using Members = Batch<Member>;
  py::class_<Members>(module, (name + "Batch").c_str())
      .def(py::init([](const VertexArray& parent, Vertex size) {
        return released([&] { return Members(view(parent), size); });
      }))
      .def("__len__", &Members::size)
      .def("__getitem__", &Members::operator[])
      .def("members", members_of<Member>)
      .def("select", select<Member>)
      .def_property_readonly("parent", matrix_of(&Members::parent))
      .def_property_readonly("first_child", matrix_of(&Members::first_child))
      .def_property_readonly("next_sibling", matrix_of(&Members::next_sibling));
  return py::class_<Member, IndexVectors>(module, name.c_str())
      .def(py::init(
          [](const VertexArray& parent) { return released([&] { return Member(view(parent)); }); }))
      .def("relabeled", releasing(py::overload_cast<View<Vertex>>(&Member::relabeled, py::const_)))
      .def("with_lengths", with_lengths<Member>)
      .def("equals", [](const Member& self, const Member& other) { return self == other; });
}

}  // namespace

void bind_trees(py::module_& module) {
  module.def("plain_vertices", plain_vertices);
  module.def("random_permutation", releasing(detail::random_permutation));
  module.def("inverse_of", releasing(detail::inverse_of));
  py::class_<IndexVectors>(module, "IndexVectors")
      .def("__len__", &IndexVectors::size)
      .def_property_readonly("parent", vector_of(&IndexVectors::parent))
      .def_property_readonly("first_child", vector_of(&IndexVectors::first_child))
      .def_property_readonly("next_sibling", vector_of(&IndexVectors::next_sibling))
      .def_property_readonly("lengths", lengths_of)
      .def("preorder", releasing(&IndexVectors::preorder))
      .def("postorder", releasing(&IndexVectors::postorder))
      .def("children",
           [](const IndexVectors& self, Vertex vertex) { return owned(self.children(vertex)); });

  bind_member<Tree>(module, "Tree")
      .def_property_readonly("root", &Tree::root)
      .def("rerooted", releasing(&Tree::rerooted))
      .def("non_binary_vertices", releasing(detail::non_binary_vertices));

  bind_member<Forest>(module, "Forest")
      .def("roots", releasing(&Forest::roots))
      .def("trees", releasing(&Forest::trees))
      .def("with_root", releasing(&Forest::with_root));
}

}  // namespace polyatree::bindings
