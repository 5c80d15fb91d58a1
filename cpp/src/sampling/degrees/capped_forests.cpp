#include "sampling/degrees/capped_forests.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/messages.hpp"
#include "sampling/degrees/engine.hpp"
#include "sampling/exact/any_size.hpp"

namespace polyatree::detail {
namespace {

/// Smaller powers of x are taken as 0.
constexpr double log_neglected = -140;

/// For the trees of one size, where there are any.
struct Ring {
  Vertex size;
  Vertex place;
  double power;
  double weight;
};

}  // namespace

class CappedSampler final : public Sampler {
 public:
  explicit CappedSampler(const CappedForests& forests) : forests_(forests), any_tree_(nullptr) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    const Vertex end = forests_.size_ + 1;
    parent[0] = no_vertex;
    for (Vertex next = 1; next < end;) {
      const auto [copies, size] = forests_.pick(end - next, rng);
      Vertex* tree = parent + next;
      if (const auto& grower = forests_.grower_) {
        Growth growth(parent, {next, end});
        grower->add_tree((size - 1) / grower->grammar().period(), 0, rng, growth);
      } else {
        any_tree_.draw(size, rng, worker, tree);
        for (Vertex v = 1; v < size; ++v) tree[v] += next;
        tree[0] = 0;
      }
      Growth growth(parent, {next + size, end});
      for_range(1, copies, [&, each = size](Vertex /*copy*/) { growth.add_copy(each, 0); });
      next = growth.next();
      count_work(std::int64_t{copies} * size);
    }
  }

 private:
  const CappedForests& forests_;
  AnySize any_tree_;
};

CappedForests::CappedForests(Vertex size, const Degrees& children, Vertex cap) : size_(size) {
  if (static_cast<double>(size) * cap > most_work) {
    reject("forests of ", vertices(size), " can be drawn with a cap of at most ",
           static_cast<std::int64_t>(most_work / size), " on their trees, but it is ", cap);
  }
  std::vector<double> counts(cap + 1);
  if (children.has_all_to(cap - 1)) {
    counts[1] = rho;
    for (Vertex d = 2; d <= cap; ++d) counts[d] = counts[d - 1] * rho / polya_ratio(d, 1);
  } else if (std::optional<ForestCounts> trees = count_if_feasible({children, Root::tree, cap})) {
    for (Vertex units = 0; units <= trees->most_units(); ++units) {
      counts[trees->grammar().vertices(units)] = trees->trees()[units];
    }
    grower_.emplace(*std::move(trees));
  } else {
    reject("with these numbers of children, a cap of ", cap,
           " on the trees is too great to draw forests; the page on methods gives the limits");
  }
  weigh_trees(counts, grower_ ? 0 : std::log(rho));
  count_forests();
}

// counts[d] is t_d base^d. At the saddle point, the sum of d t_d x^d / (1 - x^d) is the size.
void CappedForests::weigh_trees(const std::vector<double>& counts, double log_base) {
  by_tree_.resize(counts.size());
  double low = -2;
  double high = 0;
  for (int round = 0; round < 50; ++round) {
    log_x_ = (low + high) / 2;
    double mean = 0;
    for (Vertex d = 1; d < static_cast<Vertex>(counts.size()); ++d) {
      by_tree_[d] = d * std::exp(std::log(counts[d]) + (d * (log_x_ - log_base)));
      mean -= by_tree_[d] / std::expm1(d * log_x_);
    }
    (mean < size_ ? low : high) = log_x_;
    count_work(static_cast<std::int64_t>(counts.size()));
  }
}

// With u_d(m) = f_m + x^d u_d(m - d), the recursion is m f_m = sum d t_d u_d(m - d). Each d keeps
// its last d values in a ring, unless x^d is so small that they are those of f.
void CappedForests::count_forests() {
  const auto cap = static_cast<Vertex>(by_tree_.size()) - 1;
  const auto ringed = static_cast<Vertex>(std::min<double>(cap, log_neglected / log_x_));
  std::vector<Ring> rings;
  std::int64_t ring_room = 0;
  for (Vertex d = 1; d <= ringed; ++d) {
    if (by_tree_[d] > 0) rings.push_back({d, 0, std::exp(d * log_x_), by_tree_[d]});
    ring_room += by_tree_[d] > 0 ? d : 0;
  }
  require_memory((24.0 * size_) + (8.0 * static_cast<double>(ring_room)), "counting the forests");
  by_total_ = make_vector<double>(size_ + 1);
  for (Vertex d = 1; d <= cap; ++d) {
    for_range(0, size_ / d, [&](Vertex more) {
      const double log_power = more * d * log_x_;
      const Vertex total = (more + 1) * d;
      if (log_power > log_neglected) by_total_[total] += by_tree_[d] * std::exp(log_power);
    });
  }

  std::vector<double> f = make_vector<double>(size_ + 1);
  std::vector<double> values = make_vector<double>(ring_room);
  ratios_ = make_vector<double>(size_ + 1);
  f[0] = 1;
  for (Vertex m = 1; m <= size_; ++m) {
    double sum = 0;
    double* ring = values.data();
    for (auto& [d, place, power, weight] : rings) {
      ring[place] = f[m - 1] + (power * ring[place]);
      place = place + 1 == d ? 0 : place + 1;
      sum += weight * ring[place];
      ring += d;
    }
    for (Vertex d = ringed + 1; d <= std::min(cap, m); ++d) sum += by_tree_[d] * f[m - d];
    f[m] = sum / m;
    ratios_[m] = f[m - 1] / f[m];
    if (f[m] > 0x1p700) {
      for (double& value : values) value *= 0x1p-700;
      for (Vertex d = 0; d <= std::min(cap, m); ++d) f[m - d] *= 0x1p-700;
    }
    count_work(cap);
  }
}

// It finds l d in as many steps, and so a forest takes O(n). A draw that falls in the gap left by
// rounding is repeated.
CappedForests::Term CappedForests::pick(Vertex size, Rng& rng) const {
  while (true) {
    double rest = rng.uniform() * size;
    double ratio = 1;
    Vertex total = 0;
    while (rest >= 0 && total < size) {
      ratio *= ratios_[size - total];
      rest -= by_total_[++total] * ratio;
    }
    if (rest >= 0) continue;
    rest = rng.uniform() * by_total_[total];
    for (Vertex d = std::min(total, static_cast<Vertex>(by_tree_.size()) - 1); d > 0; --d) {
      if (total % d != 0) continue;
      rest -= by_tree_[d] * (d == total ? 1 : std::exp((total - d) * log_x_));
      if (rest < 0) return {total / d, d};
    }
  }
}

Recipe CappedForests::recipe() const {
  return {[this] { return std::make_unique<CappedSampler>(*this); }, 0, 3};
}

}  // namespace polyatree::detail
