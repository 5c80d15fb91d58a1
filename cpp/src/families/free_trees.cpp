#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "enumeration/enumerator.hpp"
#include "sampling/exact/free_sampler.hpp"

namespace polyatree {

using namespace detail;

FreeTrees::FreeTrees(std::int64_t size)
    : FamilyOf(size, {Traits::unrooted}), terms_(std::make_shared<CyclePointing>(this->size())) {}

Recipe FreeTrees::recipe(const Method& method) const {
  if (!std::holds_alternative<Exact>(method)) {
    reject("free trees have only the exact method; the Burnside process draws rooted trees");
  }
  Recipe recipe{[this] { return std::make_unique<FreeSampler>(*terms_); },
                ExactSampler::bytes_per_vertex, 2};
  recipe.shape_bytes_per_vertex = 2 * sizeof(Vertex);
  return recipe;
}

std::unique_ptr<Enumerator> FreeTrees::enumerator() const { return all_free_trees(size()); }

}  // namespace polyatree
