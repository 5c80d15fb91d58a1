#pragma once

#include <complex>
#include <cstdint>
#include <vector>

#include "base/memory.hpp"

namespace polyatree::detail {

using Point = std::complex<double>;

/// The forces among equal charges whose potential falls about like 1 / distance^2.
///
/// That potential is a sum of blurs of the charges' density, each twice as wide as the last, which
/// a pyramid of ever coarser grids gives in time linear in the cells and the points.
class Repulsion {
 public:
  /// Writes the force on each point, up to a common factor. The finest grid has about `cells`
  /// cells, or fewer if they would be narrower than `least_cell`.
  void find(const std::vector<Point>& points, double cells, double least_cell,
            std::vector<Point>& forces);

 private:
  struct Grid {
    void clear(Point extent);
    float* row(std::int64_t y) { return values.data() + (y * columns); }

    std::int64_t columns = 0;
    std::int64_t rows = 0;
    Buffer<float> values;
  };

  void blur(Grid& grid);
  void sum_blurs(Point extent);

  std::vector<Grid> grids_ = std::vector<Grid>(1);
  Buffer<float> scratch_;
};

}  // namespace polyatree::detail
