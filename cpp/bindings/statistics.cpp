#include <polyatree/family.hpp>
#include <polyatree/statistics.hpp>
#include <string>
#include <variant>

#include "common.hpp"
#include "sampling/specimen.hpp"
#include "statistics/registry.hpp"

namespace polyatree::bindings {
namespace {

template <class Result>
void bind_both(py::module_& module, const char* name, Result (*of_tree)(const Tree&),
               Result (*of_forest)(const Forest&)) {
  module.def(name, releasing(of_tree)).def(name, releasing(of_forest));
}

template <class Member>
py::object measure(const std::string& name, const Member& member) {
  return as_number(released([&] { return detail::measure(name, member); }));
}

template <class Members>
py::dict table(const Members& members, const std::vector<std::string>& names, int threads) {
  return columns_of(released([&] { return stats::table(members, names, threads); }));
}

}  // namespace

py::object as_number(const detail::Scalar& value) {
  if (const auto* wide = std::get_if<stats::WideCount>(&value)) {
    return (py::int_(wide->high) << py::int_(64)) | py::int_(wide->low);
  }
  if (const auto* real = std::get_if<double>(&value)) return py::float_(*real);
  return py::int_(std::get<std::int64_t>(value));
}

py::dict columns_of(stats::Table table) {
  py::dict columns;
  const auto to_array = [](auto& values) -> py::object { return owned(std::move(values)); };
  for (auto& [name, column] : table) columns[py::str(name)] = std::visit(to_array, column);
  return columns;
}

void bind_statistics(py::module_& module) {
  module.def("measure", measure<Tree>).def("measure", measure<Forest>);
  bind_both(module, "depths", stats::depths, stats::depths);
  bind_both(module, "profile", stats::profile, stats::profile);
  bind_both(module, "subtree_sizes", stats::subtree_sizes, stats::subtree_sizes);
  bind_both(module, "degree_counts", stats::degree_counts, stats::degree_counts);
  module.def("table", table<TreeBatch>).def("table", table<ForestBatch>);
  module.def("table", table<std::vector<Tree>>).def("table", table<std::vector<Forest>>);
  module.def("check_statistics", [](const std::vector<std::string>& names, const Family& family) {
    detail::questions_for(names, detail::kind_of(family));
  });
  module.def("is_statistic", detail::is_statistic);
  module.def("random_distances", releasing(stats::random_distances));

  bind_both<std::vector<std::string>>(module, "statistic_names", stats::names, stats::names);
  module.def("statistic_names", py::overload_cast<const Family&>(stats::names));
  module.def("statistic_names", py::overload_cast<>(stats::names));
}

}  // namespace polyatree::bindings
