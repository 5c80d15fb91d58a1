// The extension polyatree._probes, which opens inner parts of the samplers so that the Python tests
// can hold them against exact laws. No wheel has it.

#include <polyatree/random.hpp>

#include "common.hpp"
#include "random/distributions.hpp"
#include "sampling/adapters.hpp"
#include "sampling/degrees/engine.hpp"
#include "sampling/degrees/paths.hpp"
#include "sampling/exact/cayley_sampler.hpp"
#include "sampling/exact/exact_sampler.hpp"
#include "sampling/exact/free_sampler.hpp"
#include "sampling/profiles/profile_law.hpp"
#include "tree/storage.hpp"

namespace polyatree::bindings {
namespace {

using namespace detail;

template <class Draw>
auto repeat(std::size_t count, const Rng::Key& seed, Draw draw) {
  Rng rng(seed);
  std::vector<decltype(draw(rng))> values(count);
  for (auto& value : values) value = draw(rng);
  return owned(std::move(values));
}

/// Rows of k, N_1, ..., N_columns-1.
VertexArray bundle_counts(std::size_t count, const Rng::Key& seed, Vertex size, Vertex columns) {
  Rng rng(seed);
  const BundleLaw law(size);
  std::vector<BundleGroup> groups;
  std::vector<Vertex> table(count * columns);
  for (std::size_t row = 0; row < count; ++row) {
    table[row * columns] = law.draw(rng, groups);
    for (const BundleGroup group : groups) {
      if (group.size < columns) table[(row * columns) + group.size] += group.count;
    }
  }
  return owned(std::move(table)).reshape({py::ssize_t{-1}, py::ssize_t{columns}});
}

/// The same by renewal, in 64 bits.
py::array renewal_counts(std::size_t count, const Rng::Key& seed, std::int64_t size,
                         Vertex columns) {
  Rng rng(seed);
  Thresholds thresholds;
  thresholds.tabulated_size = 0;
  const CensusLaw law(size, thresholds);
  std::vector<std::int64_t> table;
  for (std::size_t row = 0; row < count; ++row) {
    const Census census = law.draw(rng);
    table.push_back(census.hosts);
    table.insert(table.end(), census.bundles.begin() + 1, census.bundles.begin() + columns);
  }
  return owned(std::move(table)).reshape({py::ssize_t{-1}, py::ssize_t{columns}});
}

/// Of Polya trees, each filled up with zeros to `size` levels.
py::array profiles(std::size_t count, const Rng::Key& seed, Vertex size, bool by_renewal,
                   double common_in_level) {
  Rng rng(seed);
  Thresholds thresholds;
  thresholds.tabulated_size = by_renewal ? 0 : size;
  thresholds.common_in_level = common_in_level;
  const ProfileLaw law(size, {}, thresholds);
  ProfileLaw::Tools tools;
  std::vector<std::int64_t> table;
  for (std::size_t row = 1; row <= count; ++row) {
    const stats::Counts& profile = law.draw(rng, tools);
    table.insert(table.end(), profile.begin(), profile.end());
    table.resize(row * size);
  }
  return owned(std::move(table)).reshape({py::ssize_t{-1}, py::ssize_t{size}});
}

/// For a rooted tree, rows of its fixed vertices, their branches and units, and how many have 1, 2,
/// ..., columns - 3 units. The tables reach 200 units, and nothing is drawn by recursion.
VertexArray type_counts(std::size_t count, const Rng::Key& seed, Vertex size, Vertex columns,
                        const Degrees& children) {
  Rng rng(seed);
  const Grammar grammar(children, Root::tree, size);
  const TypeLaw law({grammar, ForestCounts::Kind::bundles, std::min(grammar.units(), 200)}, 40);
  std::vector<TypeGroup> groups;
  std::vector<Vertex> table(count * columns);
  for (Vertex* row = table.data(); row < table.data() + table.size(); row += columns) {
    const Type root = law.draw(rng, groups);
    groups.push_back({root, 1});
    for (const auto [type, many] : groups) {
      row[0] += many;
      row[1] += many * type.fixed();
      row[2] += many * type.units();
      if (2 + type.units() < columns) row[2 + type.units()] += many;
    }
  }
  return owned(std::move(table)).reshape({py::ssize_t{-1}, py::ssize_t{columns}});
}

/// The matrices of parents, first children and next siblings.
VertexArray draw_trees(Sampler&& sampler, std::size_t count, const Rng::Key& seed, Vertex size) {
  Rng rng(seed);
  Worker worker;
  const Storage storage(size, count);
  for (std::size_t index = 0; index < count; ++index) {
    sampler.draw_tree(rng, worker, storage.vectors(index));
  }
  return VertexArray({std::size_t{3}, count, static_cast<std::size_t>(size)},
                     storage.vectors().parent);
}

VertexArray draw_trees(const Recipe& recipe, std::size_t count, const Rng::Key& seed, Vertex size) {
  return draw_trees(std::move(*recipe.make_sampler()), count, seed, size);
}

/// small_size, listed_size and block_size.
using Limits = std::array<Vertex, 3>;

VertexArray polya_trees(std::size_t count, const Rng::Key& seed, Vertex size, Limits limits) {
  const Thresholds thresholds{limits[0], limits[1], limits[2]};
  if (size <= thresholds.small_size) {
    return draw_trees(SmallSampler(&SmallTrees::polya_tree, size, thresholds), count, seed, size);
  }
  return draw_trees(ExactSampler(std::make_shared<BundleLaw>(size), thresholds), count, seed, size);
}

VertexArray free_trees(std::size_t count, const Rng::Key& seed, Vertex size, Limits limits) {
  const CyclePointing pointing(size, {limits[0], limits[1], limits[2]});
  return draw_trees(free_recipe(pointing), count, seed, size);
}

/// Free trees if `root` is 1, and forests if it is 2.
VertexArray constrained_trees(std::size_t count, const Rng::Key& seed, Vertex size, Limits limits,
                              const Degrees& children, int root) {
  const auto kind = static_cast<Root>(root);
  const Engine engine({children, kind, kind == Root::forest ? size + 1 : size},
                      {limits[0], limits[1], limits[2], 0.3});
  return draw_trees(adapted(engine.recipe(), kind, size), count, seed, size);
}

VertexArray binary_trees(std::size_t count, const Rng::Key& seed, Vertex leaves, Limits limits) {
  const Thresholds thresholds{limits[0], limits[1], limits[2]};
  const Vertex size = (2 * leaves) - 1;
  if (leaves <= std::max(thresholds.small_size, 1)) {
    return draw_trees(SmallSampler(&SmallTrees::binary_tree, size, thresholds), count, seed, size);
  }
  return constrained_trees(count, seed, size, limits, {0, 2}, 0);
}

VertexArray partitions(std::size_t count, const Rng::Key& seed, Vertex size) {
  return draw_trees(without_root(partition_recipe(size)), count, seed, size);
}

VertexArray cayley_trees(std::size_t count, const Rng::Key& seed, Vertex size, Limits limits) {
  return draw_trees(CayleySampler(size, {limits[0], limits[1], limits[2]}), count, seed, size);
}

void bind_probes(py::module_& probes) {
  using Count = std::int64_t;
  probes.def("words", [](std::size_t count, const Rng::Key& seed) {
    return repeat(count, seed, [](Rng& rng) { return rng(); });
  });
  probes.def("below", [](std::size_t count, const Rng::Key& seed, std::uint64_t bound) {
    return repeat(count, seed, [=](Rng& rng) { return rng.below(bound); });
  });
  probes.def("poisson", [](std::size_t count, const Rng::Key& seed, double mean) {
    return repeat(count, seed, [=](Rng& rng) { return poisson(rng, mean); });
  });
  probes.def("binomial", [](std::size_t count, const Rng::Key& seed, Count balls, Count chosen,
                            Count boxes) {
    return repeat(count, seed, [=](Rng& rng) { return binomial(rng, balls, chosen, boxes); });
  });
  probes.def("log_poisson", log_poisson);
  probes.def("bundle_counts", bundle_counts);
  probes.def("renewal_counts", renewal_counts);
  probes.def("profiles", profiles);
  probes.def("type_counts", type_counts);
  probes.def("polya_trees", polya_trees);
  probes.def("cayley_trees", cayley_trees);
  probes.def("free_trees", free_trees);
  probes.def("binary_trees", binary_trees);
  probes.def("constrained_trees", constrained_trees);
  probes.def("partitions", partitions);
  probes.def("polya_ratio", polya_ratio);
}

}  // namespace
}  // namespace polyatree::bindings

PYBIND11_MODULE(_probes, module) { polyatree::bindings::bind_probes(module); }
