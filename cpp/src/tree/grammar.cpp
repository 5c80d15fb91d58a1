#include "tree/grammar.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/loops.hpp"
#include "base/messages.hpp"

namespace polyatree::detail {
namespace {

constexpr std::int64_t never = std::int64_t{1} << 62;

}  // namespace

Grammar::Grammar(const Degrees& children, Root root, Vertex size)
    : root_(size == 1 ? Root::tree : root),
      size_(size),
      edges_(size - (root_ == Root::free ? 2 : 1)),
      next_children_(children.after(edges_)) {
  const Vertex most = root == Root::forest ? edges_ - 1 : edges_;
  std::vector<Degrees::Run> runs;
  for (const Degrees::Run run : children.runs()) {
    const Degrees::Run fits{std::max(run.first, 1), std::min(run.last, most)};
    if (fits.first > fits.last) continue;
    period_ = fits.first < fits.last ? 1 : std::gcd(period_, fits.first);
    runs.push_back(fits);
  }
  if (runs.empty()) period_ = edges_ + 1;
  for (Degrees::Run& run : runs) run = {run.first / period_, run.last / period_};
  steps_ = Degrees::of_runs(std::move(runs));
  if (root_ != Root::tree) extra_ = root == Root::free ? 1 : edges_ % period_;
  tabulate_sums();
}

// The first run of steps has its sums in closed form. Each later step is added by walking twice
// round each of its cycles of remainders (Böcker and Lipták, 2007).
void Grammar::tabulate_sums() {
  if (steps_.runs().empty()) {
    least_sum_ = {0};
    return;
  }
  const Vertex least = steps_.runs().front().first;
  const Vertex last = steps_.runs().front().last;
  std::int64_t work = 0;
  const auto spend = [&](std::int64_t passes) {
    work += passes * least;
    if (least > 1 << 22 || work > 1 << 27) {
      reject(
          "these numbers of children are too large and too sparse to find which sizes they allow");
    }
  };
  spend(1);
  least_sum_.assign(least, never);
  least_sum_[0] = 0;
  for (std::int64_t rest = 1; rest < least && last > least; ++rest) {
    least_sum_[rest] = ((((rest - 1) / (last - least)) + 1) * least) + rest;
  }
  for (const Degrees::Run run : steps_.runs()) {
    for (std::int64_t step = run.first; step <= run.last && step - run.first < least; ++step) {
      if (is_sum(step)) continue;
      spend(2);
      const std::int64_t cycles = std::gcd(step, std::int64_t{least});
      for (std::int64_t start = 0; start < cycles; ++start) {
        std::int64_t sum = least_sum_[start];
        std::int64_t rest = start;
        for_range(std::int64_t{0}, 2 * (least / cycles), [&](std::int64_t /*turn*/) {
          rest = (rest + step) % least;
          sum = least_sum_[rest] = std::min(least_sum_[rest], sum + step);
        });
      }
    }
  }
}

Grammar Grammar::of_branch(Vertex size) const {
  std::vector<Degrees::Run> runs;
  for (Vertex step = 0; (step = steps_.after(step)) <= (size - 1) / period_;) {
    runs.push_back({step * period_, step * period_});
  }
  return {Degrees::of_runs(std::move(runs)), Root::tree, size};
}

Vertex Grammar::most_children() const {
  const bool is_any = root_ == Root::forest || steps_.runs().empty();
  return children(is_any ? units() : steps_.runs().back().last, true);
}

std::int64_t Grammar::least_sum_modulo(Vertex modulus) const {
  std::int64_t least = never;
  for (Vertex rest = units() % modulus; rest < least_step(); rest += modulus) {
    least = std::min(least, least_sum_[rest]);
  }
  return least;
}

bool Grammar::is_empty() const {
  return root_ != Root::forest && (edges_ % period_ != 0 || !is_sum(units()));
}

Vertex Grammar::half_units() const {
  const Vertex edges = (size_ / 2) - 1;
  return size_ % 2 == 0 && edges % period_ == 0 && is_sum(edges / period_) ? edges / period_ : -1;
}

std::vector<Vertex> Grammar::nearest_sizes() const {
  std::int64_t below = edges_ % period_ == 0 ? units() - 1 : units();
  while (!is_sum(below)) --below;
  std::int64_t above = units() + 1;
  while (!is_sum(above)) ++above;
  above = steps_.runs().empty() ? never : above * period_;
  above = std::min<std::int64_t>(above, next_children_) + (size_ - edges_);
  std::vector sizes{static_cast<Vertex>(below * period_) + (size_ - edges_)};
  if (above <= max_vertices) sizes.push_back(static_cast<Vertex>(above));
  return sizes;
}

}  // namespace polyatree::detail
