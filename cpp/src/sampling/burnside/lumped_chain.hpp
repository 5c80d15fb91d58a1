#pragma once

#include <cstdint>
#include <memory>
#include <polyatree/methods.hpp>
#include <utility>
#include <variant>

#include "base/memory.hpp"
#include "isomorphism/sorted_children.hpp"
#include "isomorphism/twin_filter.hpp"
#include "permutations/cycles.hpp"
#include "sampling/sampler.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {

/// The Burnside process on shapes. The next shape depends only on the cycle type of the
/// automorphism, so this chain carries no labels and never builds a permutation.
class LumpedChain : public Sampler {
 public:
  /// A tree with a large core asks for more when it comes.
  static constexpr double bytes_per_vertex = 28;

  /// What write_ordered takes besides.
  static constexpr double ordering_bytes_per_vertex = 28;
  static constexpr bool orders_each_state = false;

  /// Fills in the steps. Throws std::invalid_argument if they are negative, or if the start is a
  /// tree of another size.
  static Burnside checked(Burnside method, Vertex size);

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) final;

 protected:
  /// What carries the labels, and so what the permutations act on.
  enum class Points : std::uint8_t { vertices, leaves };

  /// `method` has passed `checked`.
  LumpedChain(Vertex size, Burnside method, Points points)
      : size_(size), method_(std::move(method)), points_(points) {}

  void write_ordered(const Tree& tree, Vertex* parent);

 private:
  void write_start(Rng& rng, int threads, Vertex* parent);
  Vertex point_count() const { return points_ == Points::leaves ? (size_ / 2) + 1 : size_; }

  /// The first half-step: the cycle type of a uniform automorphism. Overwrites `parent`.
  void draw_cycle_type(Rng& rng, Vertex* parent);

  /// Writes the lengths of its cycles in `core`, but for 1, and returns their number.
  std::size_t draw_core_cycles(View<Vertex> core, Rng& rng, Vertex* lengths);

  /// The second half-step: the shape of a uniform tree that a permutation of that type preserves,
  /// ordered.
  virtual void draw_invariant_shape(const CycleType& type, Rng& rng, int threads,
                                    Vertex* parent) = 0;

  Vertex size_;
  Burnside method_;
  Points points_;
  TwinFilter filter_;
  Vertex largest_core_ = 0;
  ByDepth by_depth_;
  SortedChildren children_;
  CycleType type_;
  Buffer<Vertex> scratch_;
};

template <class Chain>
Recipe chain_recipe(Vertex size, const Burnside& given) {
  const Burnside method = LumpedChain::checked(given, size);
  const bool orders = Chain::orders_each_state || std::holds_alternative<Tree>(method.start);
  return {[=] { return std::make_unique<Chain>(size, method); },
          Chain::bytes_per_vertex + (orders ? Chain::ordering_bytes_per_vertex : 0),
          1 + (4 * static_cast<double>(method.steps.value_or(0)))};
}

}  // namespace polyatree::detail
