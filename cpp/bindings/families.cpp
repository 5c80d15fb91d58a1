#include <polyatree/families.hpp>
#include <string>
#include <variant>

#include "common.hpp"

namespace polyatree::bindings {
namespace {

/// What the sampling calls share.
struct Request {
  std::optional<Burnside> burnside;
  Rng::Key seed;
  int threads;
  std::uint64_t first;
  std::optional<py::function> progress;

  /// Runs call(rng, method, options) without the GIL.
  template <class Call>
  auto run(Call call) const {
    Rng rng(seed);
    const Method method = burnside ? Method(*burnside) : Method(Exact{});
    SampleOptions options{threads, first};
    if (progress) {
      options.progress = [&report = *progress](double done) {
        const py::gil_scoped_acquire gil;
        report(done);
      };
    }
    return released([&] { return call(rng, method, options); });
  }
};

Burnside make_burnside(std::optional<std::int64_t> steps, bool star, std::optional<Tree> tree) {
  if (tree) return {steps, std::move(*tree)};
  return {steps, star ? Burnside::Start::star : Burnside::Start::cayley};
}

template <class Member>
Batch<Member> sample_many(const FamilyOf<Member>& family, std::int64_t count,
                          const Request& request) {
  return request.run([&](auto&... rest) { return family.sample_many(count, rest...); });
}

py::dict sample_statistics(const Family& family, std::int64_t count,
                           const std::vector<std::string>& names, const Request& request) {
  stats::Table table =
      request.run([&](auto&... rest) { return family.sample_statistics(count, names, rest...); });
  py::dict columns;
  for (auto& [name, column] : table) {
    columns[py::str(name)] =
        std::visit([](auto& values) -> py::object { return owned(std::move(values)); }, column);
  }
  return columns;
}

py::array mean_profile(const Family& family, std::int64_t count, const Request& request) {
  return owned(request.run([&](auto&... rest) { return family.mean_profile(count, rest...); }));
}

/// A Python generator drives the cursor, and lets only one thread in at a time.
template <class Member>
void bind_members(py::module_& module, const std::string& name) {
  using Members = FamilyOf<Member>;
  using Cursor = typename Members::Iterator;
  py::class_<Cursor>(module, (name + "Cursor").c_str())
      .def("current", [](const Cursor& cursor) { return *cursor; })
      .def("advance",
           [](Cursor& cursor) { return released([&] { return ++cursor != Cursor(); }); });
  py::class_<Members, Family>(module, name.c_str())
      .def("sample_many", sample_many<Member>)
      .def("cursor", releasing(&Members::begin));
}

}  // namespace

void bind_families(py::module_& module) {
  py::class_<Burnside>(module, "Burnside")
      .def(py::init(&make_burnside))
      .def_static("default_steps", &Burnside::default_steps);
  py::class_<Request>(module, "Request")
      .def(py::init<std::optional<Burnside>, Rng::Key, int, std::uint64_t,
                    std::optional<py::function>>());
  py::class_<Family>(module, "Family")
      .def_property_readonly("size", &Family::size)
      .def("sample_statistics", sample_statistics)
      .def("mean_profile", mean_profile);
  bind_members<Tree>(module, "TreeFamily");
  bind_members<Forest>(module, "ForestFamily");
  const auto by_size = py::init<std::int64_t>();
  py::class_<PolyaTrees, FamilyOf<Tree>>(module, "PolyaTrees").def(by_size);
  py::class_<CayleyTrees, FamilyOf<Tree>>(module, "CayleyTrees").def(by_size);
  py::class_<FreeTrees, FamilyOf<Tree>>(module, "FreeTrees").def(by_size);
  py::class_<PolyaForests, FamilyOf<Forest>>(module, "PolyaForests").def(by_size);
  py::class_<BinaryTrees, FamilyOf<Tree>>(module, "BinaryTrees").def(by_size);
}

}  // namespace polyatree::bindings
