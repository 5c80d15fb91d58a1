#include "drawing/repulsion.hpp"

#include <algorithm>
#include <cmath>

#include "base/loops.hpp"

namespace polyatree::detail {
namespace {

/// Nodes around the points on every grid, so that no blur reaches the border.
constexpr std::int64_t margin = 6;

/// The weight of each blur against the one before. Below 1, near neighbours count for more.
constexpr float falloff = 0.8F;

/// The node of a grid that lies on node `coarse` of the next.
std::int64_t finer(std::int64_t coarse) { return (2 * coarse) - margin; }

/// Calls visit(node, weight) on the four nodes around a place, with bilinear weights.
template <class Grid, class Visit>
POLYATREE_INLINE void around(Grid& grid, Point place, Visit visit) {
  const auto x = static_cast<std::int64_t>(place.real());
  const auto y = static_cast<std::int64_t>(place.imag());
  const auto right = static_cast<float>(place.real() - static_cast<double>(x));
  const auto up = static_cast<float>(place.imag() - static_cast<double>(y));
  float* node = grid.row(y + margin) + x + margin;
  visit(node, (1 - right) * (1 - up));
  visit(node + 1, right * (1 - up));
  visit(node + grid.columns, (1 - right) * up);
  visit(node + grid.columns + 1, right * up);
}

/// Calls visit(fine value, coarse value) wherever two grids share a node.
template <class Grid, class Visit>
void shared_nodes(Grid& fine, Grid& coarse, Visit visit) {
  for (std::int64_t y = margin / 2; finer(y) < fine.rows; ++y) {
    float* fine_row = fine.row(finer(y));
    float* coarse_row = coarse.row(y);
    for (std::int64_t x = margin / 2; finer(x) < fine.columns; ++x) {
      visit(fine_row[finer(x)], coarse_row[x]);
    }
    count_work(fine.columns);
  }
}

}  // namespace

void Repulsion::Grid::clear(Point extent) {
  columns = static_cast<std::int64_t>(extent.real()) + (2 * margin) + 2;
  rows = static_cast<std::int64_t>(extent.imag()) + (2 * margin) + 2;
  values.assign(columns * rows, 0.0F);
}

// The weights are 1, 2, 1 along the rows and then along the columns.
void Repulsion::blur(Grid& grid) {
  const std::int64_t size = grid.columns * grid.rows;
  scratch_.reserve(size);
  const auto pass = [size](const float* from, float* to, std::int64_t step) {
    std::fill_n(to, step, 0.0F);
    std::fill_n(to + size - step, step, 0.0F);
    for_range(step, size - step, [=](std::int64_t i) {
      to[i] = (0.25F * (from[i - step] + from[i + step])) + (0.5F * from[i]);
    });
  };
  pass(grid.values.data(), scratch_.data(), 1);
  pass(scratch_.data(), grid.values.data(), grid.columns);
}

void Repulsion::sum_blurs(Point extent) {
  std::size_t top = 0;
  for (; std::abs(extent) > 1; ++top) {
    if (grids_.size() == top + 1) grids_.emplace_back();
    extent /= 2;
    grids_[top + 1].clear(extent);
    blur(grids_[top]);
    shared_nodes(grids_[top], grids_[top + 1], [](float fine, float& coarse) { coarse = fine; });
  }
  // A coarse value goes to one fine node in four, and the blurs spread it over the others.
  for (; top > 0; --top) {
    blur(grids_[top]);
    shared_nodes(grids_[top - 1], grids_[top],
                 [](float& fine, float coarse) { fine += 4 * falloff * coarse; });
    blur(grids_[top - 1]);
  }
}

void Repulsion::find(const std::vector<Point>& points, double cells, double least_cell,
                     std::vector<Point>& forces) {
  const auto count = static_cast<std::int64_t>(points.size());
  Point low = points.front();
  Point high = low;
  for_range(std::int64_t{0}, count, [&](std::int64_t i) {
    low = {std::min(low.real(), points[i].real()), std::min(low.imag(), points[i].imag())};
    high = {std::max(high.real(), points[i].real()), std::max(high.imag(), points[i].imag())};
  });
  const Point box = high - low;
  const double scale = 1 / std::max({least_cell, std::sqrt(box.real() * box.imag() / cells),
                                     std::abs(box) * margin / cells});
  grids_.front().clear(box * scale);
  for_range(std::int64_t{0}, count, [&](std::int64_t i) {
    around(grids_.front(), (points[i] - low) * scale,
           [](float* node, float weight) { *node += weight; });
  });
  sum_blurs(box * scale);
  Grid& potential = grids_.front();
  for_range(std::int64_t{0}, count, [&, row = potential.columns](std::int64_t i) {
    float x = 0;
    float y = 0;
    around(potential, (points[i] - low) * scale, [&](const float* node, float weight) {
      x += weight * (node[-1] - node[1]);
      y += weight * (node[-row] - node[row]);
    });
    forces[i] = {x, y};
  });
}

}  // namespace polyatree::detail
