#include "sampling/profiles/profile_law.hpp"

#include <algorithm>

#include "base/loops.hpp"
#include "random/distributions.hpp"

namespace polyatree::detail {
namespace {

/// A binomial draw takes about as long as this many vertices of a tree.
constexpr std::int64_t work_per_draw = 10;

// There are z (z + m)^(m-1) labeled forests with z given roots and m other vertices. So a level of
// z vertices, with m below it, is followed by one of 1 + Binomial(m - 1, z / (z + m)).
void draw_cayley_profile(std::int64_t size, Rng& rng, stats::Counts& profile) {
  profile.assign(1, 1);
  for (std::int64_t below = size - 1; below > 0; below -= profile.back()) {
    profile.push_back(1 + binomial(rng, below - 1, profile.back(), profile.back() + below));
    count_work(work_per_draw);
  }
}

// From the deepest level up, so that a level still counts only its hosts when its turn comes, and
// the height is known after the first few.
void add_bundles(BundleStock& stock, bool only_height, Rng& rng, stats::Counts& profile) {
  const auto levels = static_cast<std::int64_t>(profile.size());
  const std::int64_t top = only_height ? std::max<std::int64_t>(levels - BundleStock::reach, 0) : 0;
  profile.resize(levels + BundleStock::reach);
  for (std::int64_t level = levels - 1; level >= top; --level) {
    stock.hand_out(profile[level], rng, &profile[level]);
    count_work(20 * work_per_draw);
  }
  while (profile.back() == 0) profile.pop_back();
}

}  // namespace

ProfileLaw::ProfileLaw(std::int64_t size, Traits traits, Thresholds thresholds)
    : size_(size), is_forest_(traits.has(Traits::forest)), thresholds_(thresholds) {
  if (!traits.has(Traits::labeled)) census_.emplace(is_forest_ ? size + 1 : size, thresholds);
}

const stats::Counts& ProfileLaw::draw(Rng& rng, Tools& tools, bool only_height) const {
  stats::Counts& profile = tools.profile;
  const Census census = census_ ? census_->draw(rng) : Census{size_};
  draw_cayley_profile(census.hosts, rng, profile);
  if (census.hosts < size_ + (is_forest_ ? 1 : 0)) {
    BundleStock& stock = tools.stock ? *tools.stock : tools.stock.emplace(thresholds_);
    stock.assign(census, static_cast<std::int64_t>(profile.size()), rng);
    add_bundles(stock, only_height, rng, profile);
  }
  if (is_forest_) profile.erase(profile.begin());
  count_work(20 * work_per_draw);
  return profile;
}

}  // namespace polyatree::detail
