#pragma once

#include <atomic>
#include <memory>
#include <type_traits>

namespace polyatree::detail {

/// What `shared` points to, after making it if it is null. No lock is taken, since a fork can leave
/// one held for ever. Threads that come at once each make a value, and the first to finish wins.
template <class T, class Make>
const T& made_once(std::atomic<const T*>& shared, Make make) {
  const T* value = shared.load(std::memory_order_acquire);
  if (value != nullptr) return *value;
  std::unique_ptr<const T> made(new T(make()));
  return shared.compare_exchange_strong(value, made.get()) ? *made.release() : *value;
}

/// What the lambda `make` returned at the first call from this place, for a table that all share.
/// A static variable would not do. It is made under a lock, and destroyed at exit, when another
/// thread may still use it.
template <class Make>
const std::invoke_result_t<Make>& lasting(Make make) {
  static std::atomic<const std::invoke_result_t<Make>*> shared{nullptr};
  return made_once(shared, make);
}

/// A member that is made when it is first needed, by whichever thread needs it.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(); }

  template <class Make>
  const T& get(Make make) const {
    return made_once(value_, make);
  }

 private:
  mutable std::atomic<const T*> value_{nullptr};
};

}  // namespace polyatree::detail
