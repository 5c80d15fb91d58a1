#include "gil.hpp"

#include <chrono>
#include <thread>

namespace polyatree::bindings {
namespace {

/// Null while this thread has the GIL.
thread_local PyThreadState* suspended = nullptr;

/// Runs a function of Python's C interface. Those throw nothing, so only the end of the thread
/// unwinds through here.
template <class Call>
void sleep_if_ended(Call call) {
  struct Guard {
    bool returned = false;
    ~Guard() {
      if (returned) return;
      while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } guard;
  call();
  guard.returned = true;
}

template <class Call>
py::object new_reference(Call call) {
  PyObject* result = nullptr;
  sleep_if_ended([&] { result = call(); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

// Asked each time, because a fork makes the forking thread the main one.
bool on_main_thread() {
  const py::object threading = new_reference([] { return PyImport_ImportModule("threading"); });
  const py::object main = call_python(threading.attr("main_thread"));
  const py::object id = new_reference([&] { return PyObject_GetAttrString(main.ptr(), "ident"); });
  return id.cast<unsigned long>() == PyThread_get_thread_ident();
}

void give_up_gil() { suspended = PyEval_SaveThread(); }

void take_gil() {
  sleep_if_ended([] { PyEval_RestoreThread(std::exchange(suspended, nullptr)); });
}

}  // namespace

WithoutGil::WithoutGil() { give_up_gil(); }

WithoutGil::~WithoutGil() { take_gil(); }

WithGil::WithGil() : taken_(suspended != nullptr) {
  if (taken_) take_gil();
}

WithGil::~WithGil() {
  if (taken_) give_up_gil();
}

py::object call_with_tuple(py::handle function, const py::tuple& arguments, py::handle keywords) {
  return new_reference(
      [&] { return PyObject_Call(function.ptr(), arguments.ptr(), keywords.ptr()); });
}

void SignalCheck::operator()() {
  if (!may_be_main_) return;
  const WithGil gil;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  may_be_main_ = on_main_thread();
}

}  // namespace polyatree::bindings
