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

template <class Member>
py::object cophenetic(const Member& member) {
  const stats::WideCount sum = released([&] { return stats::cophenetic(member); });
  return (py::int_(sum.high) << py::int_(64)) | py::int_(sum.low);
}

py::array random_distances(const Tree& tree, std::int64_t count, const Rng::Key& seed) {
  Rng rng(seed);
  return owned(released([&] { return stats::random_distances(tree, count, rng); }));
}

py::dict follow_chains(const Family& family, std::int64_t count,
                       const std::vector<std::string>& names, const Burnside& method,
                       const Rng::Key& seed, int threads, const py::function& progress) {
  Rng rng(seed);
  const SampleOptions options{threads, 0, [&](double done) {
                                const py::gil_scoped_acquire gil;
                                progress(done);
                              }};
  stats::Table table = released(
      [&] { return polyatree::follow_chains(family, count, names, rng, method, options); });
  py::dict columns;
  const auto to_array = [](auto& values) -> py::object { return owned(std::move(values)); };
  for (auto& [name, column] : table) columns[py::str(name)] = std::visit(to_array, column);
  return columns;
}

}  // namespace

void bind_statistics(py::module_& module) {
  bind_both(module, "height", stats::height, stats::height);
  bind_both(module, "width", stats::width, stats::width);
  bind_both(module, "path_length", stats::path_length, stats::path_length);
  bind_both(module, "leaves", stats::leaves, stats::leaves);
  bind_both(module, "max_degree", stats::max_degree, stats::max_degree);
  bind_both(module, "max_children", stats::max_children, stats::max_children);
  bind_both(module, "diameter", stats::diameter, stats::diameter);
  bind_both(module, "log_automorphisms", stats::log_automorphisms, stats::log_automorphisms);
  bind_both(module, "sackin", stats::sackin, stats::sackin);
  bind_both(module, "cherries", stats::cherries, stats::cherries);
  bind_both(module, "components", stats::components, stats::components);
  bind_both(module, "depths", stats::depths, stats::depths);
  bind_both(module, "profile", stats::profile, stats::profile);
  bind_both(module, "subtree_sizes", stats::subtree_sizes, stats::subtree_sizes);
  bind_both(module, "degree_counts", stats::degree_counts, stats::degree_counts);
  module.def("cophenetic", cophenetic<Tree>).def("cophenetic", cophenetic<Forest>);
  module.def("root_degree", releasing(stats::root_degree));
  module.def("mean_distance", releasing(stats::mean_distance));
  module.def("colless", releasing(stats::colless));
  module.def("random_distances", random_distances);
  module.def("follow_chains", follow_chains);

  bind_both<std::vector<std::string>>(module, "statistic_names", stats::names, stats::names);
  module.def("statistic_names", py::overload_cast<const Family&>(stats::names));
  module.def("statistic_names", py::overload_cast<>(stats::names));
}

}  // namespace polyatree::bindings
