#pragma once

#include <map>
#include <memory>
#include <polyatree/random.hpp>

#include "samplers/bundle_law.hpp"
#include "samplers/cayley_shape.hpp"
#include "samplers/sampler.hpp"

namespace polyatree::detail {

/// Sizes at which the exact sampler changes its way of working, though not its law. Tests lower
/// them to take the paths of huge trees through trees small enough to enumerate.
struct Thresholds {
  static constexpr Vertex max_table_size = 8;

  Vertex block_size = CayleyShape::max_block_size;

  /// Trees in bundles come from a table up to this size, and from the sampler itself beyond it.
  Vertex table_size = max_table_size;
};

/// Draws the contents and hosts of bundles. One object serves one thread.
class BundleWriter {
 public:
  explicit BundleWriter(Thresholds thresholds) : thresholds_(thresholds) {}

  /// Writes the parents of the vertices from `begin` on, each bundle on a uniform one of `hosts`.
  void write(View<BundleGroup> groups, const Segment& hosts, Vertex begin, Rng& rng,
             Vertex* parent);

 private:
  /// An ordered parent array, valid until the next call.
  const Vertex* draw_tree(Vertex size, Rng& rng);

  Thresholds thresholds_;
  std::map<Vertex, std::unique_ptr<Sampler>> samplers_;  ///< By size, made when first needed.
  std::array<Vertex, max_bundle / 2> drawn_{};
};

}  // namespace polyatree::detail
