#pragma once

#include <memory>
#include <vector>

#include "sampling/exact/bundle_law.hpp"
#include "sampling/exact/cayley_shape.hpp"
#include "sampling/exact/small_trees.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// An exactly uniform Polya tree: a Cayley shape on the fixed vertices, which are numbered first,
/// with each bundle hung on a uniform one of them.
class ExactSampler final : public Sampler {
 public:
  static constexpr double bytes_per_vertex = 0.85;

  explicit ExactSampler(std::shared_ptr<const BundleLaw> law, Thresholds thresholds = {});

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override;
  View<Segment> top() const override { return fixed_part_.segments(); }
  void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) override;

  /// A tree of any size, from the law for that size. Without first_child, no links are written.
  void draw(const BundleLaw& law, Rng& rng, Worker& worker, const Vectors& tree);

 private:
  /// The bundles of one segment: some of `shared_groups_`, and the vertices that they become.
  struct Share {
    std::size_t groups_begin;
    std::size_t groups_end;
    Range vertices;
  };

  void share_bundles(Rng& rng, Vertex fixed_count);

  std::shared_ptr<const BundleLaw> law_;
  Thresholds thresholds_;
  CayleyShape fixed_part_;
  std::vector<BundleGroup> groups_;
  std::vector<BundleGroup> shared_groups_;
  std::vector<Share> shares_;
  std::vector<SmallTrees> small_trees_;  ///< One for each thread.
};

}  // namespace polyatree::detail
