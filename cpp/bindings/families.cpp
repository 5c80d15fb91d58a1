#include <polyatree/families.hpp>
#include <polyatree/profiles.hpp>
#include <string>
#include <variant>

#include "common.hpp"
#include "enumeration/listing.hpp"
#include "sampling/burnside/chain_states.hpp"

namespace polyatree::bindings {
namespace {

/// What the sampling calls share.
struct Request {
  std::optional<Burnside> burnside;
  Rng start;
  int threads;
  std::uint64_t first;
  std::optional<py::function> progress;

  /// Runs call(rng, method, options) without the GIL.
  template <class Call>
  auto run(Call call) const {
    Rng rng = start;
    const Method method = burnside ? Method(*burnside) : Method(Exact{});
    SampleOptions options{threads, first};
    if (progress) {
      options.progress = [&report = *progress](double done) {
        const WithGil gil;
        call_python(report, done);
      };
    }
    return released([&] { return call(rng, method, options); });
  }
};

Burnside make_burnside(std::optional<std::int64_t> steps, bool star, std::optional<Tree> tree) {
  if (tree) return {steps, std::move(*tree)};
  return {steps, star ? Burnside::Start::star : Burnside::Start::cayley};
}

Degrees make_degrees(const std::vector<std::pair<Vertex, Vertex>>& ranges) {
  std::vector<Degrees::Run> runs;
  runs.reserve(ranges.size());
  for (const auto& [first, last] : ranges) runs.push_back({first, last});
  return Degrees::of_runs(std::move(runs));
}

bool meets_constraint(const Family& family, const IndexVectors& member) {
  return released([&] { return detail::meets_constraint(family, member); });
}

/// Calls `call` on the family as one of trees or one of forests.
template <class Call>
py::object with_member_type(const Family& family, Call call) {
  if (const auto* trees = dynamic_cast<const FamilyOf<Tree>*>(&family)) return call(*trees);
  return call(dynamic_cast<const FamilyOf<Forest>&>(family));
}

/// One member by the exact method, with nothing to report.
py::object sample(const Family& family, int threads, Rng& rng) {
  return with_member_type(family, [&](const auto& members) {
    return py::cast(released([&] { return members.sample(rng, Exact{}, {threads}); }));
  });
}

py::object sample_many(const Family& family, std::int64_t count, const Request& request) {
  return with_member_type(family, [&](const auto& members) {
    return py::cast(
        request.run([&](auto&... rest) { return members.sample_many(count, rest...); }));
  });
}

py::dict sample_statistics(const Family& family, std::int64_t count,
                           const std::vector<std::string>& names, const Request& request) {
  return columns_of(
      request.run([&](auto&... rest) { return family.sample_statistics(count, names, rest...); }));
}

py::dict follow(const Family& family, std::int64_t count, const std::vector<std::string>& names,
                const Request& request) {
  return columns_of(request.run([&](Rng& rng, const Method& method, const SampleOptions& options) {
    return follow_chains(family, count, names, rng, std::get<Burnside>(method), options);
  }));
}

py::object batch_of(const detail::Storage& members, bool are_forests) {
  return are_forests ? py::cast(members.batch<Forest>()) : py::cast(members.batch<Tree>());
}

void chain_states(const Family& family, std::int64_t count, std::int64_t most,
                  const py::function& take, const Request& request) {
  const auto hand_over = [&](const detail::Storage& states) {
    const WithGil gil;
    call_python(take, batch_of(states, detail::traits_of(family).has(detail::Traits::forest)));
  };
  request.run([&](Rng& rng, const Method& method, const SampleOptions& options) {
    detail::chain_states(family, count, most, hand_over, rng, std::get<Burnside>(method), options);
  });
}

py::array mean_profile(const Family& family, std::int64_t count, const Request& request) {
  return owned(request.run([&](auto&... rest) { return family.mean_profile(count, rest...); }));
}

py::dict profile_statistics(const Profiles& profiles, std::int64_t count,
                            const std::vector<std::string>& names, const Request& request) {
  return columns_of(request.run([&](Rng& rng, const Method&, const SampleOptions& options) {
    return profiles.sample_statistics(count, names, rng, options);
  }));
}

py::array mean_of_profiles(const Profiles& profiles, std::int64_t count, const Request& request) {
  return owned(request.run([&](Rng& rng, const Method&, const SampleOptions& options) {
    return profiles.mean_profile(count, rng, options);
  }));
}

/// A Python generator drives it, and lets only one thread in at a time.
struct Listing {
  Listing(const Family& family, std::int64_t index, std::int64_t count)
      : of_forests(detail::traits_of(family).has(detail::Traits::forest)),
        members(released([&] { return detail::listing_of(family, {index, count}); })) {}

  /// The number of members in the next batch, and a function that makes it on any thread.
  py::tuple take(std::int64_t most) {
    const detail::Listing::Piece piece = released([&] { return members.take(most); });
    const py::cpp_function make([piece, forests = of_forests] {
      return batch_of(released([&] { return piece.make(); }), forests);
    });
    return py::make_tuple(piece.count, make);
  }

  bool of_forests;
  detail::Listing members;
};

template <detail::Traits::Flag Flag>
bool has(const Family& family) {
  return detail::traits_of(family).has(Flag);
}

template <class Kind, class... Parameters>
py::cpp_function maker() {
  return [](Parameters... parameters) -> std::unique_ptr<Family> {
    return std::make_unique<Kind>(parameters...);
  };
}

}  // namespace

void bind_families(py::module_& module) {
  py::class_<Burnside>(module, "Burnside")
      .def(py::init(&make_burnside))
      .def("steps_for", &Burnside::steps_for);
  py::class_<Request>(module, "Request")
      .def(py::init<std::optional<Burnside>, Rng&, int, std::uint64_t,
                    std::optional<py::function>>());
  py::class_<Degrees>(module, "Degrees").def(py::init(&make_degrees));
  py::class_<Family>(module, "Family")
      .def_property_readonly("size", &Family::vertex_count)
      .def_property_readonly("stored_size", &Family::size)
      .def_property_readonly("unrooted", has<detail::Traits::unrooted>)
      .def_property_readonly("labeled", has<detail::Traits::labeled>)
      .def_property_readonly("binary", has<detail::Traits::binary>)
      .def_property_readonly("forest", has<detail::Traits::forest>)
      .def_property_readonly("is_empty", &Family::empty)
      .def("meets_constraint", bindings::meets_constraint)
      .def("sample", sample)
      .def("sample_many", sample_many)
      .def("sample_statistics", sample_statistics)
      .def("follow_chains", follow)
      .def("chain_states", bindings::chain_states)
      .def("mean_profile", mean_profile);
  py::class_<Profiles>(module, "Profiles")
      .def(py::init<const Family&>())
      .def("sample_statistics", profile_statistics)
      .def("mean_profile", mean_of_profiles);
  py::class_<Listing>(module, "Listing")
      .def(py::init<const Family&, std::int64_t, std::int64_t>())
      .def("left", [](const Listing& self) { return self.members.left(); })
      .def("take", &Listing::take);
  module.def("usual_batch_size", detail::usual_batch_size);

  const py::dict families;
  module.attr("families") = families;
  families["PolyaTrees"] = maker<PolyaTrees, std::int64_t, const Degrees&>();
  families["CayleyTrees"] = maker<CayleyTrees, std::int64_t>();
  families["FreeTrees"] = maker<FreeTrees, std::int64_t, const Degrees&>();
  families["PolyaForests"] = maker<PolyaForests, std::int64_t, const Degrees&, std::int64_t>();
  families["BinaryTrees"] = maker<BinaryTrees, std::int64_t>();
  families["Phylogenies"] = maker<Phylogenies, std::int64_t>();
  families["YuleTrees"] = maker<YuleTrees, std::int64_t>();
}

}  // namespace polyatree::bindings
