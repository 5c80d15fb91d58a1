#include <cmath>
#include <map>
#include <polyatree/profiles.hpp>

#include "sampling/crew.hpp"
#include "sampling/profile_sums.hpp"
#include "sampling/profiles/profile_law.hpp"
#include "statistics/depths.hpp"

namespace polyatree {

using namespace detail;

namespace {

using Measure = std::int64_t (*)(const stats::Counts&);

Measure measure_named(const std::string& name) {
  if (name == "height") return height_of;
  if (name == "width") return width_of;
  if (name == "path_length") return path_length_of;
  reject("the method 'profile' gives only height, width and path_length, and not ", name);
}

/// A profile has fewer than 6 sqrt(n) levels but for a chance of 10^-6, and `arrays` of that length
/// may each be in the middle of growing.
Crew::Cost cost_of(std::int64_t size, double bytes_per_tree, int arrays) {
  const double root = std::sqrt(static_cast<double>(size));
  return {bytes_per_tree, 2.0 * arrays * sizeof(std::int64_t) * 6 * root, 100 * root};
}

}  // namespace

Profiles::Profiles(const Family& family) {
  const Traits traits = traits_of(family);
  if (!traits.has(Traits::profiled) || family.constraint_) {
    reject(
        "the method 'profile' serves only Polya trees, Polya forests and Cayley trees, without a "
        "constraint");
  }
  law_ = std::make_shared<ProfileLaw>(family.vertex_count(), traits);
}

stats::Counts Profiles::sample(Rng& rng) const {
  Rng stream(rng.key(), 0);
  ProfileLaw::Tools tools;
  law_->draw(stream, tools);
  return std::move(tools.profile);
}

stats::Table Profiles::sample_statistics(std::int64_t count, const std::vector<std::string>& names,
                                         Rng& rng, const SampleOptions& options) const {
  struct Column {
    Measure measure;
    stats::Counts values;
  };
  std::map<std::string, Column> columns;
  for (const std::string& name : names) columns[name].measure = measure_named(name);
  const bool only_height = columns.size() == columns.count("height");
  const auto row_bytes = static_cast<double>(columns.size() * sizeof(std::int64_t));
  Crew crew(law_->size(), count, options, cost_of(law_->size(), row_bytes, 1));
  for (auto& [name, column] : columns) column.values = make_vector<std::int64_t>(count);
  crew.run<ProfileLaw::Tools>(rng, [&](auto& tools, Rng& stream, Worker&, std::int64_t index) {
    const stats::Counts& profile = law_->draw(stream, tools, only_height);
    for (auto& [name, column] : columns) column.values[index] = column.measure(profile);
  });
  stats::Table table;
  for (auto& [name, column] : columns) table.emplace(name, std::move(column.values));
  return table;
}

std::vector<double> Profiles::mean_profile(std::int64_t count, Rng& rng,
                                           const SampleOptions& options) const {
  struct State {
    ProfileLaw::Tools tools;
    ProfileSums sums;
  };
  ProfileSums::check_count(count);
  Crew crew(law_->size(), count, options, cost_of(law_->size(), 0, 3));
  const std::vector<State> states =
      crew.run<State>(rng, [&](State& state, Rng& stream, Worker&, std::int64_t) {
        state.sums.add(law_->draw(stream, state.tools));
      });
  return ProfileSums::mean(states, count);
}

}  // namespace polyatree
