#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <polyatree/random.hpp>

#include "kernels/kernels.hpp"
#include "tree/storage.hpp"

// What a family supplies. Batching, threading, progress and memory checks are in crew.hpp.

namespace polyatree::detail {

/// What one sampler may use while it draws. It shares no cache line with another.
struct alignas(64) Worker {
  /// Threads for the inside of one tree.
  int threads = 1;

  /// If set, a chain calls it whenever draw_shape's array holds its start or a later state.
  std::function<void()> on_state;

  std::atomic<std::int64_t> trees_done{0};
  std::atomic<double> fraction_done{0};

  void report(double fraction) { fraction_done.store(fraction, std::memory_order_relaxed); }
};

/// Draws trees one after another, and keeps its buffers between them.
class Sampler {
 public:
  Sampler() = default;
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  virtual ~Sampler() = default;

  /// Writes an ordered parent array. For a forest it is that of Forest::with_root, one longer.
  virtual void draw_shape(Rng& rng, Worker& worker, Vertex* parent) = 0;

  /// Its first vertices as a tree in breadth-first order, if the last shape was drawn so.
  virtual View<Segment> top() const { return {}; }

  /// Writes a tree with the shape that draw_shape gives from the same generator. The root is always
  /// the same vertex.
  virtual void draw_tree(Rng& rng, Worker& worker, const Vectors& tree) {
    draw_shape(rng, worker, tree.parent);
    link_children(tree);
  }
};

/// A family and a method.
struct Recipe {
  std::function<std::unique_ptr<Sampler>()> make_sampler;
  double scratch_bytes_per_vertex;

  /// The time for a tree, in units of an exact Polya tree of the same size.
  double passes;

  /// More scratch for draw_shape, where draw_tree uses the vectors that it has not yet written.
  double shape_bytes_per_vertex = 0;
};

}  // namespace polyatree::detail
