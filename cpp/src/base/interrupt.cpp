#include <polyatree/interrupt.hpp>
#include <utility>

#include "base/loops.hpp"

namespace polyatree {
namespace {

thread_local InterruptScope* innermost = nullptr;
thread_local std::int64_t work_since_poll = 0;

}  // namespace

InterruptScope::InterruptScope(std::function<void()> check, std::chrono::milliseconds period)
    : check_(std::move(check)),
      period_(period),
      due_(std::chrono::steady_clock::now() + period),
      outer_(std::exchange(innermost, this)) {}

InterruptScope::~InterruptScope() { innermost = outer_; }

void InterruptScope::poll() {
  if (innermost == nullptr) return;
  // A check may call the library itself, and must not be entered again from there.
  struct Suspension {
    InterruptScope* scopes = std::exchange(innermost, nullptr);
    ~Suspension() { innermost = scopes; }
  } const suspended;
  const auto now = std::chrono::steady_clock::now();
  for (InterruptScope* scope = suspended.scopes; scope != nullptr; scope = scope->outer_) {
    if (now < scope->due_) continue;
    scope->due_ = now + scope->period_;
    scope->check_();
  }
}

void detail::count_work(std::int64_t work) {
  work_since_poll += work;
  if (work_since_poll < poll_interval) return;
  work_since_poll = 0;
  InterruptScope::poll();
}

}  // namespace polyatree
