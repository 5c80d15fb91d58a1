#pragma once

#include <pybind11/pybind11.h>

#include <utility>

// Once Python is exiting, a thread that asks for the GIL is ended by unwinding its stack. That
// aborts the process in a destructor or a catch-all, and elsewhere frees objects without the GIL.
// These stand in for pybind11's own, and put such a thread to sleep instead, as Python 3.14 does.

namespace polyatree::bindings {

namespace py = pybind11;

/// Gives up the GIL while it lives.
class WithoutGil {
 public:
  WithoutGil();
  ~WithoutGil();
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
};

/// Takes the GIL back while it lives, if a WithoutGil on this thread gave it up.
class WithGil {
 public:
  WithGil();
  ~WithGil();
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;

 private:
  bool taken_;
};

py::object call_with_tuple(py::handle function, const py::tuple& arguments,
                           py::handle keywords = {});

/// function(arguments...). Python code may give up the GIL and ask for it again at any time.
template <class... Arguments>
py::object call_python(py::handle function, Arguments&&... arguments) {
  return call_with_tuple(function, py::make_tuple(std::forward<Arguments>(arguments)...));
}

/// Throws if a handler of a pending signal raises. Only the main thread handles signals, so any
/// other takes the GIL just once, to learn that it is another.
class SignalCheck {
 public:
  void operator()();

 private:
  bool may_be_main_ = true;
};

}  // namespace polyatree::bindings
