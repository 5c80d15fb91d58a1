#pragma once

#include <cstdint>
#include <functional>
#include <polyatree/tree.hpp>
#include <vector>

#include "drawing/plane_tree.hpp"

// Each layout takes O(n), puts the root at the origin, and gives x and y in turn for each vertex.

namespace polyatree::detail {

inline constexpr double full_turn = 6.283185307179586;

/// Is told the share of the work that is done, as often as interrupts are checked. Only the force
/// layout is slow enough to call it.
using LayoutProgress = std::function<void(double done)>;

/// y is minus the depth. A parent is midway between its outer children, neighbours on a level are
/// at least 1 apart, and a subtree looks the same wherever it stands.
std::vector<double> tidy_layout(const PlaneTree& tree);

/// y is minus the depth, and each leaf has a column of width 1 to itself, which leaves room for its
/// name.
std::vector<double> column_layout(const PlaneTree& tree);

/// The distance from the origin is the depth, and each subtree has a sector in proportion to its
/// leaves.
std::vector<double> radial_layout(const PlaneTree& tree);

/// Every edge has length 1, and the vertices repel each other. It suits trees whose height is
/// about sqrt(n) or more. Edges can cross.
std::vector<double> force_layout(const PlaneTree& tree, const LayoutProgress& progress = {});

enum class Layout : std::uint8_t { tidy, columns, radial, force };

/// The most memory that lay_out takes.
double layout_bytes(Layout layout, Vertex size);

/// `by_shape` is that of PlaneTree. Throws OutOfMemory.
std::vector<double> lay_out(const Tree& tree, Layout layout, bool by_shape,
                            const LayoutProgress& progress = {});

/// Along the edges. A missing length counts as 0, and so does that above a root.
std::vector<double> distances_from_roots(const IndexVectors& tree);

}  // namespace polyatree::detail
