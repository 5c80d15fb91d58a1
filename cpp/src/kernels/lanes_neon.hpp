#pragma once

// The vectors of vector.cpp on 64-bit ARM, as lanes_avx2.hpp describes them.

#include <arm_neon.h>

#include <cstdint>
#include <polyatree/view.hpp>

#define POLYATREE_VECTOR

namespace polyatree::detail::lanes {

inline constexpr const char* name = "neon";

inline bool available() { return true; }

struct Bytes {
  int8x16_t all;
};

inline Bytes bytes(std::uint64_t low, std::uint64_t high) {
  return {vcombine_s8(vcreate_s8(low), vcreate_s8(high))};
}
inline Bytes operator+(Bytes a, Bytes b) { return {vaddq_s8(a.all, b.all)}; }
inline Bytes operator&(Bytes a, Bytes b) { return {vandq_s8(a.all, b.all)}; }
inline Bytes operator>(Bytes a, Bytes b) { return {vreinterpretq_s8_u8(vcgtq_s8(a.all, b.all))}; }
inline Bytes look_up(Bytes table, Bytes index) {
  return {vqtbl1q_s8(table.all, vreinterpretq_u8_s8(index.all))};
}

struct Ints {
  int32x4_t low;
  int32x4_t high;
};

inline Ints widened(int16x8_t a) { return {vmovl_s16(vget_low_s16(a)), vmovl_high_s16(a)}; }
inline Ints signs(uint32x4_t low, uint32x4_t high) {
  return {vreinterpretq_s32_u32(low), vreinterpretq_s32_u32(high)};
}

inline Ints ints(Vertex each) { return {vdupq_n_s32(each), vdupq_n_s32(each)}; }
inline Ints low_half(Bytes a) { return widened(vmovl_s8(vget_low_s8(a.all))); }
inline Ints high_half(Bytes a) { return widened(vmovl_high_s8(a.all)); }
inline Ints load(const Vertex* from) { return {vld1q_s32(from), vld1q_s32(from + 4)}; }
inline void store(Vertex* to, Ints a) {
  vst1q_s32(to, a.low);
  vst1q_s32(to + 4, a.high);
}
inline Ints operator+(Ints a, Ints b) {
  return {vaddq_s32(a.low, b.low), vaddq_s32(a.high, b.high)};
}
inline Ints operator-(Ints a, Ints b) {
  return {vsubq_s32(a.low, b.low), vsubq_s32(a.high, b.high)};
}
inline Ints operator|(Ints a, Ints b) {
  return {vorrq_s32(a.low, b.low), vorrq_s32(a.high, b.high)};
}
inline Ints operator==(Ints a, Ints b) {
  return signs(vceqq_s32(a.low, b.low), vceqq_s32(a.high, b.high));
}
inline Ints min(Ints a, Ints b) { return {vminq_s32(a.low, b.low), vminq_s32(a.high, b.high)}; }
inline Ints max(Ints a, Ints b) { return {vmaxq_s32(a.low, b.low), vmaxq_s32(a.high, b.high)}; }
template <int Bits>
Ints shifted_up(Ints a) {
  return {vshlq_n_s32(a.low, Bits), vshlq_n_s32(a.high, Bits)};
}

}  // namespace polyatree::detail::lanes
