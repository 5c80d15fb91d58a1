#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

// Statistics of a profile: the number of vertices at each depth, down to the last that has any.

namespace polyatree::detail {

template <class Count>
std::int64_t height_of(const std::vector<Count>& profile) {
  return static_cast<std::int64_t>(profile.size()) - 1;
}

template <class Count>
std::int64_t width_of(const std::vector<Count>& profile) {
  return *std::max_element(profile.begin(), profile.end());
}

/// It fits for every stored tree, and for a uniform one of 10^12 vertices but for a chance below
/// e^-100.
template <class Count>
std::int64_t path_length_of(const std::vector<Count>& profile) {
  std::int64_t sum = 0;
  std::int64_t depth = 0;
  for (const Count count : profile) sum += depth++ * count;
  return sum;
}

}  // namespace polyatree::detail
