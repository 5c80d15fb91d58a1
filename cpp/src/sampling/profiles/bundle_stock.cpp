#include "sampling/profiles/bundle_stock.hpp"

#include <array>
#include <map>
#include <memory>

#include "base/lasting.hpp"
#include "enumeration/catalogue.hpp"
#include "random/distributions.hpp"
#include "statistics/shape.hpp"

namespace polyatree::detail {
namespace {

/// At 10^12 vertices, each kind of a larger size is on one level in a thousand.
constexpr Vertex most_sorted = 16;

/// The profiles of the bundles of one size, with their weights.
struct Kinds {
  std::map<std::vector<Vertex>, std::int64_t> weights;
  std::int64_t total = 0;
};

// The bundle of i copies of one tree weighs 1 / i, which is in proportion to the tree's size.
std::vector<Kinds> list_kinds() {
  std::vector<Kinds> by_size(most_sorted + 1);
  Shape shape;
  for (Vertex size = 1; 2 * size <= most_sorted; ++size) {
    std::vector<Vertex> parent(size);
    const std::unique_ptr<Enumerator> trees = all_members({Degrees::all(), Root::tree, size});
    do {
      trees->write(parent.data());
      shape.assign(parent);
      for (Vertex copies = 2, all = 2 * size; all <= most_sorted; ++copies, all += size) {
        std::vector<Vertex> profile = shape.profile();
        for (Vertex& count : profile) count *= copies;
        by_size[all].weights[profile] += size;
        by_size[all].total += size;
      }
    } while (trees->advance());
  }
  return by_size;
}

const Kinds& kinds_of(Vertex size) {
  return lasting([] { return list_kinds(); })[size];
}

}  // namespace

void BundleStock::assign(const Census& census, std::int64_t levels, Rng& rng) {
  hosts_ = census.hosts;
  common_.clear();
  rare_.clear();
  rare_count_ = 0;
  const double enough = common_mean_ * static_cast<double>(levels);
  for (Vertex size = 2; size <= max_bundle; ++size) {
    const std::int64_t count = census.bundles[size];
    if (count == 0) continue;
    if (size <= most_sorted &&
        static_cast<double>(count) >= enough * static_cast<double>(kinds_of(size).weights.size())) {
      sort_into_kinds(size, count, rng);
    } else {
      rare_.push_back({size, static_cast<Vertex>(count)});
      rare_count_ += count;
    }
  }
}

void BundleStock::sort_into_kinds(Vertex size, std::int64_t count, Rng& rng) {
  std::int64_t weight_left = kinds_of(size).total;
  for (const auto& [profile, weight] : kinds_of(size).weights) {
    common_.push_back({&profile, binomial(rng, count, weight, weight_left)});
    count -= common_.back().count;
    weight_left -= weight;
  }
}

void BundleStock::hand_out(std::int64_t hosts, Rng& rng, std::int64_t* level) {
  for (Lot& lot : common_) {
    const std::int64_t taken = binomial(rng, lot.count, hosts, hosts_);
    lot.count -= taken;
    std::int64_t* below = level;
    for (const Vertex count : *lot.profile) *++below += taken * count;
  }
  for (auto taken = binomial(rng, rare_count_, hosts, hosts_); taken > 0; --taken) {
    add_rare_bundle(rng, level);
  }
  hosts_ -= hosts;
}

void BundleStock::add_rare_bundle(Rng& rng, std::int64_t* level) {
  auto group = rare_.begin();
  for (auto rank = rng.below(rare_count_--); rank >= group->count; ++group) rank -= group->count;
  --group->count;
  const SmallTree& bundle = trees_.polya_bundle(group->size, rng);
  std::array<std::uint8_t, max_bundle + 1> depth{};
  for (Vertex v = 1; v < bundle.size(); ++v) {
    depth[v] = static_cast<std::uint8_t>(depth[bundle.parent(v)] + 1);
    ++level[depth[v]];
  }
}

}  // namespace polyatree::detail
