#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <polyatree/view.hpp>
#include <string>
#include <vector>

#include "base/messages.hpp"

namespace polyatree::detail {

/// Edges on the vertices 0..size-1, and how a message speaks of them.
struct Graph {
  Vertex size = 0;
  View<Vertex> first;
  View<Vertex> second;
  std::function<std::string(Vertex)> name;
  std::function<Place(std::size_t edge)> place;
};

/// What the order of an edge's ends says.
enum class Direction : std::uint8_t {
  none,    ///< Nothing.
  down,    ///< The first end is the parent.
  up,      ///< The second end is.
  either,  ///< One of these two throughout. If both fit, the one with the lesser root.
};

/// Fills `parent` by the `expected` direction, or else by its reverse, or else with the least
/// vertex of each component as its root, and returns which it was. Almost O(n).
/// Throws InputError for a cycle, a repeated edge or, unless `forest`, two components.
Direction orient(const Graph& graph, bool forest, Direction expected, std::vector<Vertex>& parent);

}  // namespace polyatree::detail
