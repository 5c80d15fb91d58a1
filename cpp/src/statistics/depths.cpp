// Statistics of the profile.

#include "statistics/depths.hpp"

#include "statistics/registry.hpp"

namespace polyatree::detail {
namespace {

std::int64_t height(Shape& shape) { return height_of(shape.profile()); }
std::int64_t width(Shape& shape) { return width_of(shape.profile()); }
std::int64_t path_length(Shape& shape) { return path_length_of(shape.profile()); }

}  // namespace

std::vector<Statistic> depth_statistics() {
  return {
      {"height", height},
      {"width", width},
      {"path_length", path_length},
  };
}

}  // namespace polyatree::detail
