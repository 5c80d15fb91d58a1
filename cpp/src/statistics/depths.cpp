// Statistics of the profile.

#include <algorithm>

#include "statistics/registry.hpp"

namespace polyatree::detail {
namespace {

std::int64_t height(Shape& shape) { return static_cast<std::int64_t>(shape.profile().size()) - 1; }

std::int64_t width(Shape& shape) {
  const auto& profile = shape.profile();
  return *std::max_element(profile.begin(), profile.end());
}

std::int64_t path_length(Shape& shape) {
  std::int64_t sum = 0;
  std::int64_t depth = 0;
  for (const Vertex count : shape.profile()) sum += depth++ * count;
  return sum;
}

}  // namespace

std::vector<Statistic> depth_statistics() {
  return {
      {"height", height},
      {"width", width},
      {"path_length", path_length},
  };
}

}  // namespace polyatree::detail
