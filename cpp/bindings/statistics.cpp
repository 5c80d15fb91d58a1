#include <polyatree/statistics.hpp>

#include "common.hpp"

namespace polyatree::bindings {

void bind_statistics(py::module_& module) {
  const auto scalar = [&](const char* name, auto statistic) {
    module.def(name, [=](const Tree& tree) { return released([&] { return statistic(tree); }); });
  };
  scalar("height", stats::height);
  scalar("width", stats::width);
  scalar("path_length", stats::path_length);
  scalar("leaves", stats::leaves);
  scalar("max_degree", stats::max_degree);
}

}  // namespace polyatree::bindings
