#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "enumeration/catalogue.hpp"
#include "sampling/exact/free_sampler.hpp"

namespace polyatree {

using namespace detail;

FreeTrees::FreeTrees(std::int64_t size) : FreeTrees(size, Degrees::all()) {}

FreeTrees::FreeTrees(std::int64_t size, const Degrees& degrees)
    : FamilyOf(size, {Traits::unrooted}) {
  if (constrain(degrees)) return;
  terms_ = std::make_shared<CyclePointing>(this->size());
}

Recipe FreeTrees::recipe(const Method& method) const {
  if (!std::holds_alternative<Exact>(method)) {
    reject("free trees have only the exact method; the Burnside process draws rooted trees");
  }
  return free_recipe(*terms_);
}

Catalogue FreeTrees::catalogue() const {
  return catalogue_of({Degrees::all(), Root::free, size()});
}

}  // namespace polyatree
