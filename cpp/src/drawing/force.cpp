// Edges are rods of length 1 and vertices repel each other. At rest, a rod points along the total
// force on the subtree that it carries, so each round turns every rod a little that way. A whole
// branch then moves at once, and the number of rounds need not grow with the tree.

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <polyatree/interrupt.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "drawing/layouts.hpp"
#include "drawing/repulsion.hpp"

namespace polyatree::detail {
namespace {

struct Stage {
  int rounds;
  double cells_per_vertex;
  double turn;  ///< In radians a round, at most.
};

// Coarse grids place the long branches, and small turns at the end let the twigs settle.
constexpr std::array stages{Stage{40, 0.1, 0.1}, Stage{40, 0.5, 0.1}, Stage{40, 3, 0.1},
                            Stage{30, 12, 0.1}, Stage{10, 12, 0.03}};
constexpr int all_rounds = [] {
  int sum = 0;
  for (const Stage& stage : stages) sum += stage.rounds;
  return sum;
}();
constexpr double least_cell = 0.3;
constexpr double least_sine = 0.55;
constexpr double least_vertices = 2000;  // A smaller tree gets the grids of one this large.

Point unit(Point vector) { return vector / std::sqrt(std::norm(vector) + 1e-60); }

void place(const PlaneTree& tree, const std::vector<Point>& rods, std::vector<Point>& points) {
  for_range(1, tree.size(), [&](Vertex v) { points[v] = points[tree.parent[v]] + rods[v]; });
}

// The grid cannot tell close siblings apart, and twins would end up on top of each other. So
// neighbours keep a least angle, and the one with fewer leaves gives way more.
void fan_out(const PlaneTree& tree, const std::vector<Vertex>& leaves, std::vector<Point>& rods) {
  for_range(2, tree.size(), [&](Vertex v) {
    const Vertex up = tree.parent[v];
    if (v == tree.begin[up]) return;
    const Point between = rods[v] * std::conj(rods[v - 1]);
    const double least = std::min(least_sine, 3.0 / (tree.begin[up + 1] - tree.begin[up]));
    if (between.real() < 0 || std::abs(between.imag()) >= least) return;
    const double lack = least - between.imag();
    const double share = leaves[v - 1] / (static_cast<double>(leaves[v - 1]) + leaves[v]);
    rods[v] = unit(rods[v] * Point(1, lack * share));
    rods[v - 1] = unit(rods[v - 1] * Point(1, lack * (share - 1)));
  });
}

Point mean(const std::vector<Point>& values) {
  Point sum = 0;
  for_range(std::size_t{0}, values.size(), [&](std::size_t i) { sum += values[i]; });
  return sum / static_cast<double>(values.size());
}

/// The rotation that lays the points' long axis level.
Point levelling(const std::vector<Point>& points) {
  const Point centre = mean(points);
  Point spread = 0;
  for_range(std::size_t{0}, points.size(),
            [&](std::size_t i) { spread += (points[i] - centre) * (points[i] - centre); });
  return std::polar(1.0, -std::arg(spread) / 2);
}

}  // namespace

std::vector<double> force_layout(const PlaneTree& tree, const LayoutProgress& progress) {
  const Vertex size = tree.size();
  double done = 0;
  std::optional<InterruptScope> reporting;
  if (progress) reporting.emplace([&] { progress(done / all_rounds); });
  auto rods = make_vector<Point>(size);
  auto points = make_vector<Point>(size);
  auto forces = make_vector<Point>(size);

  // The start gives each subtree a wedge in proportion to its leaves, so no edges cross.
  std::vector<double> x = tree.middles();
  for_range(1, size, [&](Vertex v) { rods[v] = std::polar(1.0, full_turn * x[v]); });
  place(tree, rods, points);

  const std::vector<Vertex> leaves = tree.leaf_counts();
  Repulsion repulsion;
  for (const Stage& stage : stages) {
    const double cells = stage.cells_per_vertex * std::max<double>(size, least_vertices);
    for (int round = 0; round < stage.rounds; ++round) {
      repulsion.find(points, cells, least_cell, forces);
      const Point drift = mean(forces);  // Only the grid's error, which must not pull at the root.
      for_range_down(1, size, [&](Vertex v) {
        const Point pull = forces[v] - drift;
        forces[tree.parent[v]] += pull;
        rods[v] = unit(rods[v] + (stage.turn * unit(pull)));
      });
      fan_out(tree, leaves, rods);
      place(tree, rods, points);
      ++done;
      count_work(size);
    }
  }

  auto y = make_vector<double>(size);
  for_range(0, size, [&, rotation = levelling(points)](Vertex v) {
    const Point point = points[v] * rotation;
    x[v] = point.real();
    y[v] = point.imag();
  });
  return tree.points(x, y);
}

}  // namespace polyatree::detail
