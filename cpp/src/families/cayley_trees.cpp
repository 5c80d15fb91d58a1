#include <polyatree/families.hpp>
#include <utility>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "enumeration/enumerator.hpp"
#include "sampling/exact/cayley_shape.hpp"
#include "sampling/sampler.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// The law of a Cayley tree does not change under relabeling, so it is its shape with uniform
/// labels. Statistics need only the shape.
class CayleySampler final : public Sampler {
 public:
  explicit CayleySampler(Vertex size) : size_(size) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    shape_.draw_parents(size_, rng, worker.threads, parent);
  }

  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override {
    Vertex* unlabeled = tree.first_child;  // These two are free until the children are linked.
    Vertex* label = tree.next_sibling;
    draw_shape(rng, worker, unlabeled);
    label[0] = 0;
    for_range(1, size_, [&](Vertex v) {
      label[v] = v;
      std::swap(label[v], label[1 + rng.below(v)]);
    });
    worker.report(0.4);
    tree.parent[0] = no_vertex;
    for_range(1, size_, [&](Vertex v) { tree.parent[label[v]] = label[unlabeled[v]]; });
    worker.report(0.7);
    link_children(tree);
  }

 private:
  Vertex size_;
  CayleyShape shape_;
};

}  // namespace

CayleyTrees::CayleyTrees(std::int64_t size) : FamilyOf(size, {Traits::labeled}) {}

Recipe CayleyTrees::recipe(const Method& method) const {
  if (!std::holds_alternative<Exact>(method)) {
    reject("Cayley trees have only the exact method; the Burnside process draws unlabeled trees");
  }
  return {[size = size()] { return std::make_unique<CayleySampler>(size); },
          CayleyShape::bytes_per_vertex, 1};
}

std::unique_ptr<Enumerator> CayleyTrees::enumerator() const { return all_cayley_trees(size()); }

}  // namespace polyatree
