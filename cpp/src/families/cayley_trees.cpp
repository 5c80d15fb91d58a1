#include <algorithm>
#include <polyatree/families.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/prefetch.hpp"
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
    shuffle_labels(rng, label);
    worker.report(0.4);
    tree.parent[0] = no_vertex;
    for_range(1, size_, [&](Vertex v) {
      stream_up(v, label, unlabeled);
      if (v < size_ - lookahead) prefetch(tree.parent, label[v + lookahead]);
      tree.parent[label[v]] = label[unlabeled[v]];
    });
    worker.report(0.7);
    link_children(tree);
  }

 private:
  // Fisher-Yates, inside out, on all but the root. Each vertex's partner is drawn a while before
  // the swap, and waits in the vertex's own place, so that its cache line has time to arrive.
  void shuffle_labels(Rng& shared_rng, Vertex* label) const {
    Rng rng = shared_rng;
    label[0] = 0;
    const Vertex lag = std::min(lookahead, size_ - 1);
    const auto draw_partner = [&](Vertex v) {
      stream_up(v, label);
      label[v] = 1 + rng.below(v);
      prefetch(label, label[v]);
    };
    const auto swap_with_partner = [&](Vertex v) {
      const Vertex partner = label[v];
      label[v] = label[partner];
      label[partner] = v;
    };
    for_range(1, 1 + lag, draw_partner);
    for_range(1 + lag, size_, [&](Vertex v) {
      draw_partner(v);
      swap_with_partner(v - lag);
    });
    for_range(size_ - lag, size_, swap_with_partner);
    shared_rng = rng;
  }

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
