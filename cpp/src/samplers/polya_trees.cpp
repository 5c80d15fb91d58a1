#include <cmath>
#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "samplers/bundle_law.hpp"
#include "samplers/exact_sampler.hpp"
#include "samplers/lumped_chain.hpp"

namespace polyatree {

using namespace detail;

// From a Cayley tree, the error in the fraction of leaves starts at 0.07 and shrinks by about 0.6 a
// step. One tree varies by 0.4 / sqrt(n), so the steps must grow like ln(sqrt(n)) / ln(1 / 0.6).
std::int64_t Burnside::default_steps(Vertex size) {
  return static_cast<std::int64_t>(std::ceil(14 + (1.1 * std::log(checked_size(size, "size")))));
}

PolyaTrees::PolyaTrees(std::int64_t size)
    : FamilyOf(size), law_(std::make_shared<BundleLaw>(this->size())) {}

Recipe PolyaTrees::recipe(const Method& method) const {
  const Burnside* burnside = std::get_if<Burnside>(&method);
  if (burnside == nullptr) {
    return {[this] { return std::make_unique<ExactSampler>(law_); }, ExactSampler::bytes_per_vertex,
            1};
  }
  const std::int64_t steps = burnside->steps.value_or(Burnside::default_steps(size()));
  if (steps < 0) reject("steps is ", steps, ", but cannot be negative");
  const Tree* start = std::get_if<Tree>(&burnside->start);
  if (start != nullptr && start->size() != size()) {
    reject("the start has ", vertices(start->size()), ", but these trees have ", size());
  }
  return {[this, burnside] { return std::make_unique<LumpedChain>(size(), *burnside); },
          LumpedChain::bytes_per_vertex, 1 + (4 * static_cast<double>(steps))};
}

}  // namespace polyatree
