#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <polyatree/interrupt.hpp>
#include <thread>
#include <vector>

#include "base/control_groups.hpp"
#include "base/lasting.hpp"
#include "base/messages.hpp"

#ifdef __linux__
#include <sched.h>
#endif

namespace polyatree::detail {
namespace {

/// Unwinds a worker after another one has failed.
struct Cancelled : std::exception {};

class Team {
 public:
  Team(std::int64_t count, int threads, const RangeBody& body)
      : count_(count), threads_(threads), body_(body) {}

  void run() {
    std::vector<std::thread> helpers;
    for (int worker = 1; worker < threads_; ++worker) {
      if (!start_helper(helpers, worker)) break;
    }
    work(0);
    keep_error([&] { wait_for(helpers.size()); });
    for (std::thread& helper : helpers) helper.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  /// False if the system has no thread to give; the others then share its part.
  bool start_helper(std::vector<std::thread>& helpers, int worker) {
    try {
      helpers.emplace_back([this, worker] {
        work(worker);
        const std::scoped_lock lock(mutex_);
        ++finished_;
        changed_.notify_one();
      });
      return true;
    } catch (const std::exception&) {
      return false;
    }
  }

  void work(int worker) {
    keep_error([&] {
      const auto stop_if_failed = [this] {
        if (failed_) throw Cancelled();
      };
      const InterruptScope scope(stop_if_failed, std::chrono::milliseconds(0));
      std::int64_t begin = next_.load();
      while (begin < count_ && !failed_) {
        const std::int64_t end = begin + 1 + ((count_ - begin) / (std::int64_t{2} * threads_));
        if (!next_.compare_exchange_weak(begin, end)) continue;
        body_(worker, begin, end);
        begin = next_.load();
      }
    });
  }

  /// Only the calling thread can poll the caller's scopes, so it goes on doing that.
  void wait_for(std::size_t helpers) {
    while (true) {
      {
        std::unique_lock lock(mutex_);
        const auto done = [&] { return finished_ == helpers; };
        if (changed_.wait_for(lock, std::chrono::milliseconds(10), done)) return;
      }
      InterruptScope::poll();
    }
  }

  template <class Action>
  void keep_error(Action action) {
    try {
      action();
    } catch (...) {
      if (!failed_.exchange(true)) error_ = std::current_exception();
    }
  }

  std::int64_t count_;
  int threads_;
  const RangeBody& body_;
  std::atomic<std::int64_t> next_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr error_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t finished_ = 0;
};

int cpus_in_affinity() {
#ifdef __linux__
  cpu_set_t cpus;
  if (sched_getaffinity(0, sizeof cpus, &cpus) == 0) return CPU_COUNT(&cpus);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

int usable_cpus() {
  // Too slow to read each time.
  const double quota = lasting([] { return std::ceil(cpus_in_control_groups()); });
  return static_cast<int>(std::min<double>(cpus_in_affinity(), quota));
}

int useful_threads(int asked, double work) {
  constexpr double work_per_thread = 2e4;  // A thread takes about as long to start.
  constexpr double most = 4096;
  if (asked < 0) reject("threads is ", asked, ", but cannot be negative");
  if (work < 2 * work_per_thread) return 1;
  const double threads = asked == 0 ? usable_cpus() : asked;
  return static_cast<int>(std::min({threads, work / work_per_thread, most}));
}

void run_on_threads(std::int64_t count, int threads, const RangeBody& body) {
  Team(count, static_cast<int>(std::min<std::int64_t>(threads, count)), body).run();
}

}  // namespace polyatree::detail
