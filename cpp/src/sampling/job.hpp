#pragma once

#include <algorithm>
#include <optional>
#include <polyatree/family.hpp>
#include <polyatree/interrupt.hpp>
#include <utility>
#include <vector>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "kernels/kernels.hpp"
#include "sampling/sampler.hpp"

namespace polyatree::detail {

/// One call: `count` trees, each from its own stream, shared among workers.
class Job {
 public:
  /// The bytes are what the call needs besides its samplers, and only one that draws shapes needs
  /// any for each worker. Throws OutOfMemory.
  Job(Recipe recipe, Vertex size, std::int64_t count, const SampleOptions& options,
      double bytes_per_tree, double bytes_per_worker)
      : recipe_(std::move(recipe)), size_(size), count_(count), options_(options) {
    if (count < 0) reject("count is ", count, ", but cannot be negative");
    if (options.threads < 0) reject("threads is ", options.threads, ", but cannot be negative");
    kernels();  // A bad choice of them is an error also where none would run.
    const auto trees = static_cast<double>(count);
    const double result = bytes_per_tree * trees;
    const double scratch = bytes_per_worker + (recipe_.scratch_bytes_per_vertex * size) +
                           (bytes_per_worker > 0 ? recipe_.shape_bytes_per_vertex * size : 0);
    const double threads = useful_threads(trees * size * recipe_.passes);

    // Whole trees go to as many workers as memory allows, and the other threads help inside them.
    double workers = std::min(threads, trees);
    const double wanted = result + (workers * scratch);
    if (const double available = available_memory(wanted); wanted > available) {
      require_memory(result + scratch, message("drawing ", count, count == 1 ? " tree" : " trees",
                                               " of ", vertices(size)));
      workers = std::clamp((available - result) / scratch, 1.0, workers);
    }
    workers_ = std::vector<Worker>(static_cast<std::size_t>(workers));
    for (Worker& worker : workers_) {
      worker.threads = static_cast<int>(threads) / static_cast<int>(workers);
    }
  }

  /// Calls visit(state, sampler, rng, worker, index) for each tree, with one State a worker,
  /// and returns the states.
  template <class State, class Visit>
  std::vector<State> run(Rng& rng, Visit visit) {
    struct alignas(64) Tools {
      std::unique_ptr<Sampler> sampler;
      State state;
    };
    const Rng::Key key = rng.key();
    std::vector<Tools> tools(workers_.size());
    std::optional<InterruptScope> reporting;
    if (options_.progress) reporting.emplace([this] { options_.progress(trees_done()); });
    parallel_for(count_, static_cast<int>(workers_.size()), [&](int number, std::int64_t index) {
      auto& [sampler, state] = tools[number];
      if (!sampler) sampler = recipe_.make_sampler();
      Worker& worker = workers_[number];
      Rng stream(key, options_.first + index);
      visit(state, *sampler, stream, worker, index);
      worker.report(0);
      worker.trees_done.store(worker.trees_done.load() + 1, std::memory_order_relaxed);
      count_work(size_);
    });
    if (options_.progress) options_.progress(static_cast<double>(count_));
    std::vector<State> states;
    states.reserve(tools.size());
    for (Tools& used : tools) states.push_back(std::move(used.state));
    return states;
  }

 private:
  /// A thread takes about as long to start as this many vertices take to draw.
  static constexpr double work_per_thread = 2e4;

  double useful_threads(double work) const {
    constexpr double most = 4096;
    if (work < 2 * work_per_thread) return 1;
    const double asked = options_.threads == 0 ? usable_cpus() : options_.threads;
    return std::min({asked, work / work_per_thread, most});
  }

  double trees_done() {
    double done = 0;
    for (const Worker& worker : workers_) {
      done += static_cast<double>(worker.trees_done) + worker.fraction_done;
    }
    reported_ = std::clamp(done, reported_, static_cast<double>(count_));
    return reported_;
  }

  Recipe recipe_;
  Vertex size_;
  std::int64_t count_;
  const SampleOptions& options_;
  std::vector<Worker> workers_;
  double reported_ = 0;
};

}  // namespace polyatree::detail
