#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "enumeration/catalogue.hpp"
#include "sampling/exact/null_models.hpp"

namespace polyatree {

using namespace detail;

namespace {

void check_exact(const Method& method) {
  if (std::holds_alternative<Exact>(method)) return;
  reject("phylogenies have only the exact method; the Burnside process draws unlabeled trees");
}

}  // namespace

Phylogenies::Phylogenies(std::int64_t leaves) : BinaryFamily(leaves, Traits::labeled) {}

Recipe Phylogenies::recipe(const Method& method) const {
  check_exact(method);
  return pda_recipe(leaves());
}

Catalogue Phylogenies::catalogue() const { return pda_catalogue(size()); }

YuleTrees::YuleTrees(std::int64_t leaves) : BinaryFamily(leaves, Traits::labeled) {}

Recipe YuleTrees::recipe(const Method& method) const {
  check_exact(method);
  return yule_recipe(leaves());
}

Catalogue YuleTrees::catalogue() const { return yule_catalogue(size()); }

}  // namespace polyatree
