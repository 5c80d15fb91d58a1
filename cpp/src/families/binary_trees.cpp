#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "enumeration/catalogue.hpp"
#include "families/constraint.hpp"
#include "permutations/phylogenies.hpp"
#include "sampling/burnside/lumped_chain.hpp"
#include "sampling/exact/small_trees.hpp"
#include "tree/binary.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// The Burnside process on leaf-labeled binary trees.
class BinaryChain final : public LumpedChain {
 public:
  static constexpr bool orders_each_state = true;

  BinaryChain(Vertex size, Burnside method)
      : LumpedChain(size, std::move(method), Points::leaves), unordered_(size) {}

 private:
  void draw_invariant_shape(const CycleType& type, Rng& rng, int /*threads*/,
                            Vertex* parent) override {
    const Vectors tree = unordered_.vectors();
    const Vertex root = draw_invariant_phylogeny(type, rng, tree.parent, tree.first_child);
    link_children(tree);
    write_ordered(unordered_.tree(root), parent);
  }

  Storage unordered_;
};

void check_start(const Burnside& method) {
  const Tree* start = std::get_if<Tree>(&method.start);
  if (start == nullptr) {
    if (std::get<Burnside::Start>(method.start) == Burnside::Start::cayley) return;
    reject("the star is not binary; start from 'cayley', a uniform leaf-labeled tree, or a Tree");
  }
  for (const Vertex v : non_binary_vertices(*start)) {
    reject("the start is not binary: the number of children of vertex ", v, " is ",
           start->children(v).size());
  }
}

}  // namespace

BinaryFamily::BinaryFamily(std::int64_t leaves, unsigned flags)
    : FamilyOf((std::int64_t{2} * checked_size(leaves, "the number of leaves", max_leaves)) - 1,
               {Traits::binary | flags}) {}

BinaryTrees::BinaryTrees(std::int64_t leaves) : BinaryFamily(leaves, 0) {
  if (leaves <= Thresholds().small_size) return;
  large_ = std::make_shared<Constraint>(Root::tree, size(), Degrees{0, 2});
}

Recipe BinaryTrees::recipe(const Method& method) const {
  if (const Burnside* burnside = std::get_if<Burnside>(&method)) {
    Recipe recipe = chain_recipe<BinaryChain>(size(), *burnside);
    recipe.scratch_bytes_per_vertex += tree_bytes_per_vertex;
    check_start(*burnside);
    return recipe;
  }
  return large_ ? large_->recipe() : small_recipe(&SmallTrees::binary_tree, size());
}

Catalogue BinaryTrees::catalogue() const { return catalogue_of({{0, 2}, Root::tree, size()}); }

}  // namespace polyatree
