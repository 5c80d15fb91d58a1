#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "sampling/crew.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// One call that draws `count` trees: a Crew, with a sampler for each worker.
class Job {
 public:
  /// The bytes are what the call needs besides its samplers, and only one that draws shapes needs
  /// any for each worker. Throws OutOfMemory.
  Job(Recipe recipe, Vertex size, std::int64_t count, const SampleOptions& options,
      double bytes_per_tree, double bytes_per_worker)
      : recipe_(std::move(recipe)),
        size_(size),
        crew_(size, count, options,
              {bytes_per_tree, bytes_per_worker + sampler_bytes(bytes_per_worker > 0),
               size * recipe_.passes}) {}

  /// Calls visit(state, sampler, rng, worker, index) for each tree, with one State a worker,
  /// and returns the states.
  template <class State, class Visit>
  std::vector<State> run(Rng& rng, Visit visit) {
    using Tools = std::pair<std::unique_ptr<Sampler>, State>;
    std::vector<Tools> used =
        crew_.run<Tools>(rng, [&](Tools& tools, Rng& stream, Worker& worker, std::int64_t index) {
          if (!tools.first) tools.first = recipe_.make_sampler();
          visit(tools.second, *tools.first, stream, worker, index);
          count_work(size_);
        });
    std::vector<State> states;
    states.reserve(used.size());
    for (Tools& tools : used) states.push_back(std::move(tools.second));
    return states;
  }

 private:
  double sampler_bytes(bool draws_shapes) const {
    return (recipe_.scratch_bytes_per_vertex +
            (draws_shapes ? recipe_.shape_bytes_per_vertex : 0)) *
           size_;
  }

  Recipe recipe_;
  Vertex size_;
  Crew crew_;
};

}  // namespace polyatree::detail
