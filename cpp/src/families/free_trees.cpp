// Forgetting the root of a uniform Polya tree is not uniform. But by cycle pointing,
//
//   n f_n = t_n + sum over l >= 2 and l m < n of m t_m t_(n - l m) + [n even] (n / 2) t_(n / 2),
//
// where each term counts rooted trees with copies of one smaller tree joined to the root, and every
// free tree arises from them with total weight n.

#include <algorithm>
#include <map>
#include <polyatree/families.hpp>
#include <vector>

#include "base/checks.hpp"
#include "base/memory.hpp"
#include "enumeration/enumerator.hpp"
#include "isomorphism/centre.hpp"
#include "sampling/exact/exact_sampler.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree {
namespace detail {

/// The terms of that sum whose copies have at most max_bundle vertices.
class CyclePointing {
 public:
  /// One copy stands for the last term, in which the tree itself is doubled.
  struct Term {
    Vertex copies;
    Vertex tree_size;
    double cumulative;
  };

  explicit CyclePointing(Vertex size) : law(std::make_shared<BundleLaw>(size)) {
    const auto add = [&](Vertex copies, Vertex tree_size, double weight) {
      terms_.push_back({copies, tree_size, terms_.back().cumulative + weight});
    };
    for (Vertex total = 2; total < size && total <= max_bundle; ++total) {
      const double ratio = polya_ratio(size, total);
      for (Vertex m = 1; 2 * m <= total; ++m) {
        if (total % m == 0) add(total / m, m, m * coefficients().trees[m] * ratio);
      }
    }
    const Vertex half = size / 2;
    if (size % 2 == 0 && size <= max_bundle) add(1, half, half * polya_ratio(size, half));
  }

  const Term& draw(Rng& rng) const {
    const double target = rng.uniform() * terms_.back().cumulative;
    return *std::find_if(terms_.begin(), terms_.end() - 1,
                         [=](const Term& term) { return target < term.cumulative; });
  }

  std::shared_ptr<const BundleLaw> law;  ///< For the first term, which has 82% of the weight.

 private:
  std::vector<Term> terms_{{0, 0, 1}};
};

namespace {

class FreeSampler final : public Sampler {
 public:
  explicit FreeSampler(const CyclePointing& terms)
      : terms_(terms), size_(terms.law->size()), rooted_(terms.law) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override {
    Vertex* room = room_.reserve(std::int64_t{2} * size_);
    draw_centred(rng, worker, {size_, parent, room, room + size_});
  }

  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override {
    draw_centred(rng, worker, tree);
    link_children(tree);
  }

 private:
  /// Writes only `parent`, with the other two vectors as scratch.
  void draw_centred(Rng& rng, Worker& worker, const Vectors& tree) {
    const auto [copies, copy_size, cumulative] = terms_.draw(rng);
    const Vertex base_size = size_ - (copies * copy_size);
    Vertex* rooted = tree.first_child;

    rooted_.draw(law_for(base_size), rng, worker, {base_size, rooted, nullptr, nullptr});
    if (copies > 0) {
      const Vertex* copied = copies == 1 ? rooted : small_trees_.draw(copy_size, rng);
      hang_copies(copied, copy_size, copies, 0, base_size, rooted);
    }
    write_centred({rooted, static_cast<std::size_t>(size_)}, tree.next_sibling, path_, tree.parent);
  }

  const BundleLaw& law_for(Vertex size) {
    return size == size_ ? *terms_.law : smaller_laws_.try_emplace(size, size).first->second;
  }

  const CyclePointing& terms_;
  Vertex size_;
  ExactSampler rooted_;
  SmallTrees small_trees_ = BundleWriter::small_polya_trees({});
  std::map<Vertex, BundleLaw> smaller_laws_;
  Buffer<Vertex> room_;
  std::vector<Vertex> path_;
};

}  // namespace
}  // namespace detail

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
