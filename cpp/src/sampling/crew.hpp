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

/// The workers of one call, who share `count` draws, each from its own stream.
class Crew {
 public:
  struct Cost {
    double bytes_per_tree;
    double bytes_per_worker;
    double work_per_tree;  ///< In vertices of an exact Polya tree.
  };

  /// `size` is for the message of OutOfMemory.
  Crew(std::int64_t size, std::int64_t count, const SampleOptions& options, Cost cost)
      : count_(count), options_(options) {
    if (count < 0) reject("count is ", count, ", but cannot be negative");
    const auto trees = static_cast<double>(count);
    const int threads = useful_threads(options.threads, trees * cost.work_per_tree);
    kernels();  // A bad choice of them is an error also where none would run.
    const double result = cost.bytes_per_tree * trees;
    const double scratch = cost.bytes_per_worker;

    // Whole trees go to as many workers as memory allows, and the other threads help inside them.
    double workers = std::min<double>(threads, trees);
    const double wanted = result + (workers * scratch);
    if (const double available = available_memory(wanted); wanted > available) {
      require_memory(result + scratch, message("drawing ", count, count == 1 ? " tree" : " trees",
                                               " of ", vertices(size)));
      workers = std::clamp((available - result) / scratch, 1.0, workers);
    }
    workers_ = std::vector<Worker>(static_cast<std::size_t>(workers));
    for (Worker& worker : workers_) worker.threads = threads / static_cast<int>(workers);
  }

  /// Calls visit(state, rng, worker, index) for each draw, with one State a worker, and returns the
  /// states.
  template <class State, class Visit>
  std::vector<State> run(Rng& rng, Visit visit) {
    struct alignas(64) Apart {
      State state;
    };
    const Rng::Key key = rng.key();
    std::vector<Apart> tools(workers_.size());
    std::optional<InterruptScope> reporting;
    if (options_.progress) reporting.emplace([this] { options_.progress(trees_done()); });
    parallel_for(count_, static_cast<int>(workers_.size()), [&](int number, std::int64_t index) {
      Worker& worker = workers_[number];
      Rng stream(key, options_.first + index);
      visit(tools[number].state, stream, worker, index);
      worker.report(0);
      worker.trees_done.store(worker.trees_done.load() + 1, std::memory_order_relaxed);
    });
    if (options_.progress) options_.progress(static_cast<double>(count_));
    std::vector<State> states;
    states.reserve(tools.size());
    for (Apart& used : tools) states.push_back(std::move(used.state));
    return states;
  }

 private:
  double trees_done() {
    double done = 0;
    for (const Worker& worker : workers_) {
      done += static_cast<double>(worker.trees_done) + worker.fraction_done;
    }
    reported_ = std::clamp(done, reported_, static_cast<double>(count_));
    return reported_;
  }

  std::int64_t count_;
  const SampleOptions& options_;
  std::vector<Worker> workers_;
  double reported_ = 0;
};

}  // namespace polyatree::detail
