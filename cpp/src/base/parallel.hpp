#pragma once

#include <cstdint>
#include <functional>

namespace polyatree::detail {

/// The number of CPUs that this process may run on, or its quota of CPU time if that is less.
int usable_cpus();

/// How many of the `asked` threads, or of the usable CPUs for 0, repay their start. `work` is in
/// vertices. Throws std::invalid_argument if `asked` is negative.
int useful_threads(int asked, double work);

using RangeBody = std::function<void(int worker, std::int64_t begin, std::int64_t end)>;

/// Covers 0..count-1 by calls of `body` on up to `threads` threads, numbered from 0, the caller's.
/// Ranges start long, so that threads rarely fault in the same page, and end short, so that they
/// finish together. The first exception stops all threads and is rethrown. No thread outlives the
/// call, which keeps fork() safe.
void run_on_threads(std::int64_t count, int threads, const RangeBody& body);

/// Calls body(worker, i) for i = 0..count-1. On one thread it allocates nothing.
template <class Body>
void parallel_for(std::int64_t count, int threads, Body body) {
  const auto run = [&](int worker, std::int64_t begin, std::int64_t end) {
    for (std::int64_t index = begin; index < end; ++index) body(worker, index);
  };
  if (threads > 1 && count > 1) {
    run_on_threads(count, threads, run);
  } else {
    run(0, 0, count);
  }
}

}  // namespace polyatree::detail
