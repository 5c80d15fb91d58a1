#include <algorithm>
#include <cmath>
#include <polyatree/polyatree.hpp>
#include <vector>

#include "check.hpp"
#include "drawing/layouts.hpp"
#include "shapes.hpp"

using namespace polyatree;
using namespace detail;

TEST_CASE("every vertex gets a place and the root the origin") {
  Rng rng(1);
  for (const Vertex size : {1, 2, 3, 10, 500}) {
    for (const Tree& shape : shapes::assorted(size, rng)) {
      const Tree tree = shapes::relabeled(shape, rng);
      for (const auto layout : {Layout::tidy, Layout::columns, Layout::radial, Layout::force}) {
        const std::vector<double> place = lay_out(tree, layout, size % 2 == 0);
        CHECK(place.size() == 2 * tree.parent().size());
        CHECK(std::all_of(place.begin(), place.end(), [](double x) { return std::isfinite(x); }));
        const auto root = 2 * static_cast<std::size_t>(tree.root());
        CHECK(std::hypot(place[root], place[root + 1]) < 1e-9);
      }
    }
  }
}
