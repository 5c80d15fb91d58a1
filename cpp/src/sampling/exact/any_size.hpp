#pragma once

#include <map>

#include "sampling/exact/exact_sampler.hpp"
#include "sampling/exact/small_trees.hpp"

namespace polyatree::detail {

/// Uniform Polya trees whose size changes from one to the next. It keeps the laws of recent sizes.
class AnySize {
 public:
  /// `usual` may be null. Its size needs no law to be made.
  explicit AnySize(const std::shared_ptr<const BundleLaw>& usual, Thresholds thresholds = {})
      : usual_(usual.get()),
        small_size_(thresholds.small_size),
        large_trees_(usual, thresholds),
        small_trees_(thresholds) {}

  void draw(Vertex size, Rng& rng, Worker& worker, Vertex* parent) {
    if (size <= small_size_) {
      small_trees_.polya_tree(size, rng).write(parent);
      return;
    }
    if (laws_.size() > std::size_t{4} * max_bundle) laws_.clear();
    const bool is_usual = usual_ != nullptr && usual_->size() == size;
    const BundleLaw& law = is_usual ? *usual_ : laws_.try_emplace(size, size).first->second;
    large_trees_.draw(law, rng, worker, {size, parent, nullptr, nullptr});
  }

  SmallTrees& small_trees() { return small_trees_; }

 private:
  const BundleLaw* usual_;
  Vertex small_size_;
  ExactSampler large_trees_;
  SmallTrees small_trees_;
  std::map<Vertex, BundleLaw> laws_;
};

}  // namespace polyatree::detail
