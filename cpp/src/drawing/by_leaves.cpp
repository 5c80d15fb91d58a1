// The layouts that give every leaf the same room.

#include <cmath>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "drawing/layouts.hpp"

namespace polyatree::detail {

std::vector<double> column_layout(const PlaneTree& tree) {
  std::vector<double> x = tree.middles();
  auto y = make_vector<double>(tree.size());
  for_range(1, tree.size(), [&](Vertex v) { y[v] = y[tree.parent[v]] - 1; });
  for_range(0, tree.size(),
            [&, leaves = tree.leaf_counts()[0]](Vertex v) { x[v] = (x[v] - 0.5) * leaves; });
  return tree.points(x, y);
}

std::vector<double> radial_layout(const PlaneTree& tree) {
  std::vector<double> x = tree.middles();
  auto y = make_vector<double>(tree.size());
  for_range(1, tree.size(), [&](Vertex v) { y[v] = y[tree.parent[v]] + 1; });
  for_range(0, tree.size(), [&](Vertex v) {
    const double depth = y[v];
    const double angle = full_turn * x[v];
    x[v] = -depth * std::sin(angle);
    y[v] = depth * std::cos(angle);
  });
  return tree.points(x, y);
}

}  // namespace polyatree::detail
