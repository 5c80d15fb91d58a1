#pragma once

#include <cstddef>
#include <cstdint>

#include "base/loops.hpp"

// Hints that start to load memory before it is needed. They change no result.

namespace polyatree::detail {

/// How many iterations early to ask for a random place, so that it arrives in time.
inline constexpr std::int32_t lookahead = 32;

/// The index may lie outside the array.
template <class T>
POLYATREE_INLINE void prefetch([[maybe_unused]] const T* array,
                               [[maybe_unused]] std::int64_t index) {
#ifdef __GNUC__
  const auto address = reinterpret_cast<std::uintptr_t>(array) + (index * sizeof(T));
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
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

}  // namespace polyatree::detail
