#pragma once

#include <algorithm>
#include <cstdint>

#ifdef _MSC_VER
#include <intrin.h>
#endif

// Loops over all vertices go through these functions, so that every long call can be interrupted.

#ifdef __GNUC__
#define POLYATREE_INLINE [[gnu::always_inline]] inline
#else
#define POLYATREE_INLINE inline
#endif

namespace polyatree::detail {

/// Iterations between two polls: milliseconds even if each one misses the cache.
inline constexpr std::int32_t poll_interval = 1 << 16;

/// Records that this thread has visited `work` more elements, and polls when enough have passed.
void count_work(std::int64_t work);

/// Calls body(first, last) on consecutive pieces of [begin, end).
template <class Index, class Body>
POLYATREE_INLINE void for_pieces(Index begin, Index end, Body body) {
  while (true) {
    const Index stop = end - begin > poll_interval ? begin + poll_interval : end;
    body(begin, stop);
    if (stop == end) return;
    begin = stop;
    count_work(poll_interval);
  }
}

/// Calls body(i) for i = begin, ..., end-1.
template <class Index, class Body>
POLYATREE_INLINE void for_range(Index begin, Index end, Body body) {
  while (begin < end) {
    const Index stop = end - begin > poll_interval ? begin + poll_interval : end;
    for (; begin < stop; ++begin) body(begin);
    if (stop < end) count_work(poll_interval);
  }
}

/// Calls body(i) for i = end-1, ..., begin.
template <class Index, class Body>
POLYATREE_INLINE void for_range_down(Index begin, Index end, Body body) {
  while (begin < end) {
    const Index stop = end - begin > poll_interval ? end - poll_interval : begin;
    while (end > stop) body(--end);
    if (begin < end) count_work(poll_interval);
  }
}

template <class T>
POLYATREE_INLINE void fill(T* values, std::int64_t count, T value) {
  for_pieces(std::int64_t{0}, count,
             [=](auto first, auto last) { std::fill(values + first, values + last, value); });
}

template <class T>
void copy(const T* from, std::int64_t count, T* to) {
  for_pieces(std::int64_t{0}, count,
             [=](auto first, auto last) { std::copy(from + first, from + last, to + first); });
}

/// `condition ? yes : no` as arithmetic, for conditions that a branch predictor cannot guess.
template <class Integer>
POLYATREE_INLINE Integer choose(bool condition, Integer yes, Integer no) {
  return no ^ ((yes ^ no) & -static_cast<Integer>(condition));
}

/// The place of the least bit that is set. There must be one.
POLYATREE_INLINE int lowest_bit(std::uint32_t bits) {
#if defined(__GNUC__) || defined(__clang__)
  return __builtin_ctz(bits);
#else
  unsigned long place = 0;
  _BitScanForward(&place, bits);
  return static_cast<int>(place);
#endif
}

}  // namespace polyatree::detail
