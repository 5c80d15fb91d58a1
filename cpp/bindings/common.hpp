#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <memory>
#include <optional>
#include <polyatree/errors.hpp>
#include <polyatree/interrupt.hpp>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>
#include <polyatree/view.hpp>
#include <type_traits>
#include <utility>
#include <vector>

#include "gil.hpp"

namespace polyatree::bindings {

/// Python checks the range and makes a private copy. With no forcecast, nothing is truncated here.
using VertexArray = py::array_t<Vertex, py::array::c_style>;

inline View<Vertex> view(const VertexArray& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

/// A read-only array over memory that `owner` keeps alive.
inline VertexArray borrowed(View<Vertex> values, py::array::ShapeContainer shape,
                            py::handle owner) {
  VertexArray array(std::move(shape), values.data(), owner);
  array.attr("setflags")(false);
  return array;
}

/// An array that takes over the vector's memory.
template <class T>
py::array_t<T> owned(std::vector<T> values) {
  auto held = std::make_unique<std::vector<T>>(std::move(values));
  const py::capsule owner(held.get(), [](void* p) { delete static_cast<std::vector<T>*>(p); });
  const std::vector<T>* kept = held.release();
  return py::array_t<T>(static_cast<py::ssize_t>(kept->size()), kept->data(), owner);
}

py::object as_number(const detail::Scalar& value);
py::dict columns_of(stats::Table table);

/// A tuple of strings, in which each option is an Option.
py::tuple message_parts(const detail::Message& message);

/// Runs `call` without the GIL. Ctrl-C stops it if this is the thread that handles signals.
template <class Call>
auto released(Call call) {
  const InterruptScope scope(SignalCheck{});
  const WithoutGil no_gil;
  return call();
}

/// A result as Python gets it: a vector of numbers becomes an array.
template <class Result>
Result exported(Result result) {
  return result;
}

template <class T, class = std::enable_if_t<std::is_arithmetic_v<T>>>
py::array_t<T> exported(std::vector<T> values) {
  return owned(std::move(values));
}

/// The binding of a function or method that runs as by `released`.
template <class Result, class... Arguments>
auto releasing(Result (*function)(Arguments...)) {
  return [=](Arguments... arguments) {
    return exported(released([&] { return function(arguments...); }));
  };
}

template <class Result, class Class, class... Arguments>
auto releasing(Result (Class::*method)(Arguments...) const) {
  return [=](const Class& self, Arguments... arguments) {
    return exported(released([&] { return (self.*method)(arguments...); }));
  };
}

void bind_trees(py::module_& module);
void bind_codes(py::module_& module);
void bind_symmetry(py::module_& module);
void bind_drawing(py::module_& module);
void bind_statistics(py::module_& module);
void bind_formats(py::module_& module);
void bind_names(py::module_& module);
void bind_piles(py::module_& module);
void bind_csv(py::module_& module);
void bind_families(py::module_& module);

}  // namespace polyatree::bindings

/// Lets an int32 array stand for a View, for the length of a call.
template <>
struct pybind11::detail::type_caster<polyatree::View<polyatree::Vertex>> {
  PYBIND11_TYPE_CASTER(polyatree::View<polyatree::Vertex>, const_name("numpy.ndarray"));

  bool load(handle source, bool /*convert*/) {
    using polyatree::bindings::VertexArray;
    if (!isinstance<VertexArray>(source)) return false;
    value = polyatree::bindings::view(reinterpret_borrow<VertexArray>(source));
    return true;
  }
};

/// A generator comes from Python as its three words, in bytes, and lasts for one call.
template <>
struct pybind11::detail::type_caster<polyatree::Rng> {
  static constexpr auto name = const_name("bytes");
  template <class>
  using cast_op_type = polyatree::Rng&;

  bool load(handle source, bool /*convert*/) {
    polyatree::Rng::Key key{};
    if (!PyBytes_Check(source.ptr()) || PyBytes_Size(source.ptr()) != sizeof key) return false;
    std::memcpy(key.data(), PyBytes_AsString(source.ptr()), sizeof key);
    rng.emplace(key);
    return true;
  }

  operator polyatree::Rng&() { return *rng; }  // NOLINT(bugprone-unchecked-optional-access)

  std::optional<polyatree::Rng> rng;
};
