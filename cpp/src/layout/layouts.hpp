#pragma once

#include <vector>

#include "layout/plane_tree.hpp"

// Each layout takes O(n), puts the root at the origin, and gives x and y in turn for each vertex.

namespace polyatree::detail {

/// y is minus the depth. A parent is midway between its outer children, neighbours on a level are
/// at least 1 apart, and a subtree looks the same wherever it stands.
std::vector<double> tidy_layout(const PlaneTree& tree);

/// The distance from the origin is the depth, and each subtree has a sector in proportion to its
/// leaves.
std::vector<double> radial_layout(const PlaneTree& tree);

}  // namespace polyatree::detail
