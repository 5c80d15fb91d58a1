#pragma once

#include <cstddef>
#include <cstdint>

#include "base/loops.hpp"

// Hints that start to load memory before it is needed. They change no result.

namespace polyatree::detail {

/// How many iterations early to ask for a random place, so that it arrives in time.
inline constexpr std::int32_t lookahead = 48;

/// The index may lie outside the array.
template <class T>
POLYATREE_INLINE void prefetch([[maybe_unused]] const T* array,
                               [[maybe_unused]] std::int64_t index) {
#ifdef __GNUC__
  const auto address = reinterpret_cast<std::uintptr_t>(array) + (index * sizeof(T));
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
  __asm__ __volatile__("");  // Or GCC drops the call of a function that does nothing else.
#endif
}

/// For a loop that goes through arrays in order. A processor does this by itself, but not far
/// enough ahead, and some stop at each page.
inline constexpr std::int64_t stream_lead = 256;

template <class... T>
POLYATREE_INLINE void stream_up(std::int64_t index, const T*... arrays) {
  if (index % 16 == 0) (prefetch(arrays, index + stream_lead), ...);
}

template <class... T>
POLYATREE_INLINE void stream_down(std::int64_t index, const T*... arrays) {
  if (index % 16 == 0) (prefetch(arrays, index - stream_lead), ...);
}

/// Arrays of so many vertices stay in the cache, and hints would only cost time.
inline constexpr std::int32_t cached_size = 1 << 14;

/// As for_range. In a long loop, fetch(i) is called `lookahead` iterations before body(i).
template <class Fetch, class Body>
POLYATREE_INLINE void for_range_fetching(std::int32_t begin, std::int32_t end, Fetch fetch,
                                         Body body) {
  const std::int32_t last_fetch = end - begin > cached_size ? end - lookahead : begin;
  for_range(begin, last_fetch, [&](std::int32_t index) {
    fetch(index + lookahead);
    body(index);
  });
  for_range(last_fetch, end, body);
}

template <class Fetch, class Body>
POLYATREE_INLINE void for_range_down_fetching(std::int32_t begin, std::int32_t end, Fetch fetch,
                                              Body body) {
  const std::int32_t last_fetch = end - begin > cached_size ? begin + lookahead : end;
  for_range_down(last_fetch, end, [&](std::int32_t index) {
    fetch(index - lookahead);
    body(index);
  });
  for_range_down(begin, last_fetch, body);
}

}  // namespace polyatree::detail
