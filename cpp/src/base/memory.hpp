#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/room.hpp"

namespace polyatree::detail {

/// The most that the allocator adds to a small array.
inline constexpr double allocation_overhead = 24;

/// Throws OutOfMemory, with both amounts, unless `bytes` are available for `task`.
void require_memory(double bytes, std::string_view task);

/// The same for a task that cannot survive a failed allocation, so that the system is asked even
/// for a small amount. The task also maps `unwritten` bytes that it never uses.
void require_room(double bytes, double unwritten, std::string_view task);

/// Asks for huge pages, which make first writes and random access several times cheaper.
void advise_huge_pages(void* address, std::size_t bytes);

struct Release {
  bool is_huge = false;
  void operator()(void* address) const;
};

/// Uninitialised memory, on huge pages if it is large. Throws OutOfMemory.
std::unique_ptr<void, Release> allocate(std::size_t bytes);

/// An array that is not initialised and keeps its memory for the next use.
template <class T>
class Buffer {
  static_assert(std::is_trivial_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::int64_t size) { reserve(size); }

  /// Makes room for `size` values. The old values may be lost.
  T* reserve(std::int64_t size) {
    if (size > capacity_) {
      memory_.reset();
      capacity_ = 0;
      memory_ = allocate(static_cast<std::size_t>(size) * sizeof(T));
      capacity_ = size;
    }
    return data();
  }

  T* assign(std::int64_t size, T value) {
    fill(reserve(size), size, value);
    return data();
  }

  T* data() { return static_cast<T*>(memory_.get()); }
  const T* data() const { return static_cast<const T*>(memory_.get()); }
  T& operator[](std::int64_t index) { return data()[index]; }
  const T& operator[](std::int64_t index) const { return data()[index]; }

 private:
  std::unique_ptr<void, Release> memory_;
  std::int64_t capacity_ = 0;
};

/// Makes room for `size` values. If that takes new memory, it is checked, on huge pages, and for
/// twice as many as before, up to `most`.
template <class T>
void grow(std::vector<T>& values, std::size_t size, const char* task, std::size_t most = SIZE_MAX) {
  if (size <= values.capacity()) return;
  const std::size_t room = std::min(std::max(2 * values.capacity(), size), most);
  require_memory(static_cast<double>(room) * sizeof(T), task);
  std::vector<T> larger;
  larger.reserve(room);
  advise_huge_pages(static_cast<void*>(larger.data()), room * sizeof(T));
  larger.assign(std::make_move_iterator(values.begin()), std::make_move_iterator(values.end()));
  values.swap(larger);
}

/// std::vector<T>(size), but on huge pages and interruptible.
template <class T>
std::vector<T> make_vector(std::int64_t size) {
  std::vector<T> values;
  values.reserve(size);
  advise_huge_pages(values.data(), size * sizeof(T));
  for_pieces(std::int64_t{0}, size, [&](auto /*first*/, auto last) { values.resize(last); });
  return values;
}

}  // namespace polyatree::detail
