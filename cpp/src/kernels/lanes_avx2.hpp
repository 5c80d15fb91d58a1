#pragma once

// The vectors of vector.cpp on x86-64. A comparison gives -1 in each lane where it holds.

#include <immintrin.h>

#include <array>
#include <cstdint>
#include <polyatree/view.hpp>

#ifdef _MSC_VER
#include <intrin.h>
#endif

// Only functions with this mark may use AVX2. A compiler flag would let it into inline functions of
// the standard library too, which the linker shares with the rest of the program.
#if defined(__GNUC__) || defined(__clang__)
#define POLYATREE_VECTOR __attribute__((target("avx2")))
#else
#define POLYATREE_VECTOR
#endif

namespace polyatree::detail::lanes {

inline constexpr const char* name = "avx2";

inline bool available() {
#ifdef _MSC_VER
  std::array<int, 4> basic{};
  std::array<int, 4> extended{};
  __cpuid(basic.data(), 1);
  __cpuidex(extended.data(), 7, 0);
  const bool system_saves_them = (basic[2] & (1 << 27)) != 0 && (_xgetbv(0) & 6) == 6;
  return system_saves_them && (extended[1] & (1 << 5)) != 0;
#else
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2");
#endif
}

/// Sixteen signed bytes.
struct Bytes {
  __m128i all;
};

/// From two words, each with its least byte first.
POLYATREE_VECTOR inline Bytes bytes(std::uint64_t low, std::uint64_t high) {
  return {_mm_set_epi64x(static_cast<std::int64_t>(high), static_cast<std::int64_t>(low))};
}
POLYATREE_VECTOR inline Bytes operator+(Bytes a, Bytes b) { return {_mm_add_epi8(a.all, b.all)}; }
POLYATREE_VECTOR inline Bytes operator&(Bytes a, Bytes b) { return {_mm_and_si128(a.all, b.all)}; }
POLYATREE_VECTOR inline Bytes operator>(Bytes a, Bytes b) { return {_mm_cmpgt_epi8(a.all, b.all)}; }
POLYATREE_VECTOR inline Bytes look_up(Bytes table, Bytes index) {
  return {_mm_shuffle_epi8(table.all, index.all)};
}

/// Eight vertex numbers.
struct Ints {
  __m256i all;
};

POLYATREE_VECTOR inline Ints ints(Vertex each) { return {_mm256_set1_epi32(each)}; }
POLYATREE_VECTOR inline Ints low_half(Bytes a) { return {_mm256_cvtepi8_epi32(a.all)}; }
POLYATREE_VECTOR inline Ints high_half(Bytes a) { return low_half({_mm_srli_si128(a.all, 8)}); }
POLYATREE_VECTOR inline Ints load(const Vertex* from) {
  return {_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from))};
}
POLYATREE_VECTOR inline void store(Vertex* to, Ints a) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), a.all);
}
POLYATREE_VECTOR inline Ints operator+(Ints a, Ints b) { return {_mm256_add_epi32(a.all, b.all)}; }
POLYATREE_VECTOR inline Ints operator-(Ints a, Ints b) { return {_mm256_sub_epi32(a.all, b.all)}; }
POLYATREE_VECTOR inline Ints operator|(Ints a, Ints b) { return {_mm256_or_si256(a.all, b.all)}; }
POLYATREE_VECTOR inline Ints operator==(Ints a, Ints b) {
  return {_mm256_cmpeq_epi32(a.all, b.all)};
}
POLYATREE_VECTOR inline Ints min(Ints a, Ints b) { return {_mm256_min_epi32(a.all, b.all)}; }
POLYATREE_VECTOR inline Ints max(Ints a, Ints b) { return {_mm256_max_epi32(a.all, b.all)}; }
template <int Bits>
POLYATREE_VECTOR inline Ints shifted_up(Ints a) {
  return {_mm256_slli_epi32(a.all, Bits)};
}

}  // namespace polyatree::detail::lanes
