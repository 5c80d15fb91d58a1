#pragma once

#include <cstdint>
#include <polyatree/methods.hpp>

#include "base/memory.hpp"
#include "samplers/cayley_shape.hpp"
#include "samplers/sampler.hpp"
#include "symmetry/sorted_children.hpp"
#include "tree/cycles.hpp"
#include "tree/levels.hpp"

namespace polyatree::detail {

/// The Burnside process on shapes. The next shape depends only on the cycle type of the
/// automorphism, so this chain carries no labels and never builds a permutation.
class LumpedChain final : public Sampler {
 public:
  static constexpr double bytes_per_vertex = 28;

  /// `method` has its steps set, and a start of this size.
  LumpedChain(Vertex size, Burnside method) : size_(size), method_(std::move(method)) {}

  void draw_shape(Rng& rng, Worker& worker, Vertex* parent) override;

 private:
  void write_start(Rng& rng, int threads, Vertex* parent);

  /// The first half-step: the cycle type of a uniform automorphism. Overwrites `parent`.
  void draw_cycle_type(Rng& rng, Vertex* parent);

  /// The second: the shape of a uniform tree that a permutation of that type preserves.
  void draw_invariant_shape(Rng& rng, int threads, Vertex* parent);

  Vertex size_;
  Burnside method_;
  CayleyShape fixed_part_;
  Levels levels_;
  SortedChildren children_;
  CycleType type_;
  Hosts hosts_;
  Buffer<Vertex> scratch_;
};

}  // namespace polyatree::detail
