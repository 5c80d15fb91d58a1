#pragma once

#include <chrono>
#include <functional>

namespace polyatree {

/// While a scope lives, long calls on the thread that made it run `check` about once a `period`,
/// on that thread. If `check` throws, the call stops its workers and lets the exception through.
/// Scopes nest, and all of them are checked.
class InterruptScope {
 public:
  explicit InterruptScope(std::function<void()> check,
                          std::chrono::milliseconds period = std::chrono::milliseconds(50));
  ~InterruptScope();
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;

  /// Runs the checks of this thread that are due.
  static void poll();

 private:
  std::function<void()> check_;
  std::chrono::milliseconds period_;
  std::chrono::steady_clock::time_point due_;
  InterruptScope* outer_;
};

}  // namespace polyatree
