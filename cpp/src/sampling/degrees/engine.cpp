#include "sampling/degrees/engine.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "base/messages.hpp"
#include "sampling/degrees/remainders.hpp"
#include "sampling/degrees/typed_sampler.hpp"

namespace polyatree::detail {
namespace {

using Kind = ForestCounts::Kind;

constexpr double most_work = 1e10;

/// The counts of e units grow like rho^-e, and those of bundles like its square root.
constexpr double most_log_count = 600;

/// Whether 8 trials succeed within so many draws. The seed is fixed, so the answer is too.
bool is_practical(const TypeLaw& law, Vertex units, double draws) {
  const double draws_a_trial = 50 + std::sqrt(units);
  Rng rng(0);
  std::vector<TypeGroup> groups;
  for (int successes = 0; successes < 8;) {
    draws -= draws_a_trial;
    if (draws < 0) return false;
    successes += law.try_draw(rng, groups).has_value();
    count_work(static_cast<std::int64_t>(draws_a_trial));
  }
  return true;
}

}  // namespace

std::optional<ForestCounts> count_if_feasible(const Grammar& grammar) {
  if (ForestCounts::work(grammar, Kind::all, grammar.units()) > most_work) return std::nullopt;
  ForestCounts counts(grammar, Kind::all, grammar.units());
  return counts.has_overflowed() ? std::nullopt : std::optional(std::move(counts));
}

Engine::Engine(const Grammar& grammar) {
  if (grammar.units() > 2 * max_bundle && try_two_stages(grammar)) return;
  std::optional<ForestCounts> counts = count_if_feasible(grammar);
  if (!counts) {
    reject(
        "these numbers of children are too large and too sparse to draw trees of this size;"
        " the page on methods gives the limits");
  }
  grower_.emplace(*std::move(counts));
}

Engine::Engine(const Grammar& grammar, Thresholds thresholds) : thresholds_(thresholds) {
  const bool is_small = grammar.units() <= thresholds.small_size;
  ForestCounts counts(grammar, is_small ? Kind::all : Kind::bundles, grammar.units());
  if (!is_small) law_.emplace(counts, grammar.units() + 1, thresholds);
  grower_.emplace(std::move(counts), thresholds);
}

// Short tables come first. They put rho a little too high, and so ask for long enough ones.
bool Engine::try_two_stages(const Grammar& grammar) {
  const auto at_most_all = [&](double units) {
    return static_cast<Vertex>(std::min<double>(units, grammar.units()));
  };
  Vertex units = at_most_all(12.0 * grammar.steps().after(grammar.period() == 1 ? 1 : 0));
  if (ForestCounts::work(grammar, Kind::bundles, units) > most_work / 4) return false;
  const ForestCounts short_counts(grammar, Kind::bundles, units);
  const TypeWeights rough(short_counts, 60);
  const double growth = -rough.log_rho();
  const Vertex fixed = rough.needed_fixed();
  units = at_most_all(rough.needed_units() + (2 * Remainders(grammar).most_units()));
  const double work = ForestCounts::work(grammar, Kind::bundles, units);
  if (work > most_work || units * growth / 2 > most_log_count || fixed > Type::most_fixed) {
    return false;
  }

  // Trials may cost about as much as the tables of the recursive method would.
  double other_work = ForestCounts::work(grammar, Kind::all, grammar.units());
  if (grammar.units() * growth > most_log_count) other_work = most_work;
  if (other_work < std::min(6 * work, most_work)) return false;
  ForestCounts counts(grammar, Kind::bundles, units);
  TypeLaw law(counts, fixed);
  if (!is_practical(law, grammar.units(), std::min(other_work, most_work) / 100)) return false;
  law_.emplace(std::move(law));
  grower_.emplace(std::move(counts));
  return true;
}

Recipe Engine::recipe() const {
  const Grower& grower = *grower_;  // NOLINT(bugprone-unchecked-optional-access)
  if (!law_) return {[&] { return std::make_unique<GrownSampler>(grower); }, 0, 3};
  const TypeLaw& law = *law_;
  const double share = static_cast<double>(law.many_fixed()) / grower.grammar().size();
  return {[&] { return std::make_unique<TypedSampler>(grower, law, thresholds_); },
          (Skeleton::bytes_per_type * share) + 0.01, 2};
}

}  // namespace polyatree::detail
