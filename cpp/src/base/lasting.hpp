#pragma once

#include <atomic>
#include <memory>
#include <type_traits>

namespace polyatree::detail {

/// What the lambda `make` returned at the first call from this place, for a table that all share.
///
/// A static variable would not do. It is destroyed at exit, when another thread may still use it,
/// and it is made under a lock, which a fork can leave held for ever. Here threads that come at
/// once each make a table, and the first to finish wins.
template <class Make>
const std::invoke_result_t<Make>& lasting(Make make) {
  using Table = std::invoke_result_t<Make>;
  static std::atomic<const Table*> shared{nullptr};
  const Table* table = shared.load(std::memory_order_acquire);
  if (table != nullptr) return *table;
  auto made = std::make_unique<const Table>(make());
  return shared.compare_exchange_strong(table, made.get()) ? *made.release() : *table;
}

}  // namespace polyatree::detail
