#include "drawing/layouts.hpp"

#include <cmath>

#include "base/memory.hpp"

namespace polyatree::detail {

double layout_bytes(Layout layout, Vertex size) {
  constexpr double least_grids = 1e6;
  if (layout == Layout::force) return least_grids + (300.0 * size);
  return (layout == Layout::tidy ? 84.0 : 49.0) * size;
}

std::vector<double> lay_out(const Tree& tree, Layout layout, bool by_shape,
                            const LayoutProgress& progress) {
  require_memory(layout_bytes(layout, tree.size()), "laying out the tree");
  const PlaneTree plane(tree, by_shape);
  if (layout == Layout::force) return force_layout(plane, progress);
  if (layout == Layout::tidy) return tidy_layout(plane);
  return layout == Layout::columns ? column_layout(plane) : radial_layout(plane);
}

std::vector<double> distances_from_roots(const IndexVectors& tree) {
  std::vector<double> distances(tree.size());
  for (const Vertex v : tree.lengths().empty() ? std::vector<Vertex>() : tree.preorder()) {
    count_work(1);
    const Vertex up = tree.parent()[v];
    const double length = tree.lengths()[v];
    if (up != no_vertex) distances[v] = distances[up] + (std::isnan(length) ? 0 : length);
  }
  return distances;
}

}  // namespace polyatree::detail
