#include <polyatree/family.hpp>
#include <polyatree/statistics.hpp>
#include <string>
#include <variant>

#include "common.hpp"

namespace polyatree::bindings {
namespace {

template <class Result>
void bind_both(py::module_& module, const char* name, Result (*of_tree)(const Tree&),
               Result (*of_forest)(const Forest&)) {
  module.def(name, releasing(of_tree)).def(name, releasing(of_forest));
}

py::object number(const detail::Scalar& value) {
  if (const auto* wide = std::get_if<stats::WideCount>(&value)) {
    return (py::int_(wide->high) << py::int_(64)) | py::int_(wide->low);
  }
  if (const auto* real = std::get_if<double>(&value)) return py::float_(*real);
  return py::int_(std::get<std::int64_t>(value));
}

template <class Member>
py::object measure(const std::string& name, const Member& member) {
  return number(released([&] { return detail::measure(name, member); }));
}

}  // namespace

void bind_statistics(py::module_& module) {
  module.def("measure", measure<Tree>).def("measure", measure<Forest>);
  bind_both(module, "depths", stats::depths, stats::depths);
  bind_both(module, "profile", stats::profile, stats::profile);
  bind_both(module, "subtree_sizes", stats::subtree_sizes, stats::subtree_sizes);
  bind_both(module, "degree_counts", stats::degree_counts, stats::degree_counts);
  module.def("random_distances", releasing(stats::random_distances));

  bind_both<std::vector<std::string>>(module, "statistic_names", stats::names, stats::names);
  module.def("statistic_names", py::overload_cast<const Family&>(stats::names));
  module.def("statistic_names", py::overload_cast<>(stats::names));
}

}  // namespace polyatree::bindings
