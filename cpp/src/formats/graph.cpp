#include "formats/graph.hpp"

#include <algorithm>
#include <utility>

#include "base/checks.hpp"
#include "base/memory.hpp"
#include "formats/input.hpp"

namespace polyatree::detail {
namespace {

/// Disjoint sets, each led by its least vertex.
class Components {
 public:
  explicit Components(Vertex size) : above_(size) {
    for_range(0, size, [&](Vertex v) { above_[v] = v; });
  }

  Vertex leader(Vertex v) {
    while (above_[v] != v) v = above_[v] = above_[above_[v]];
    return v;
  }

  bool is_leader(Vertex v) const { return above_[v] == v; }

  /// False if they were in one set already.
  bool join(Vertex u, Vertex v) {
    u = leader(u);
    v = leader(v);
    above_[std::max(u, v)] = std::min(u, v);
    return u != v;
  }

 private:
  Buffer<Vertex> above_;
};

[[noreturn]] void reject_edge(const Graph& graph, std::size_t edge) {
  const Vertex u = graph.first[edge];
  const Vertex v = graph.second[edge];
  if (u == v) {
    fail(graph.place(edge), "the edge from ", graph.name(u), " to itself is a cycle");
  }
  bool repeated = false;
  for_range(std::size_t{0}, edge, [&](std::size_t other) {
    repeated |= std::minmax(u, v) == std::minmax(graph.first[other], graph.second[other]);
  });
  fail(graph.place(edge), "the edge between ", graph.name(u), " and ", graph.name(v),
       repeated ? " is repeated" : " closes a cycle");
}

[[noreturn]] void reject_components(const Graph& graph, Components& components) {
  const std::size_t edges = graph.first.size();
  const Vertex home = edges == 0 ? 0 : graph.first[0];
  const auto is_apart = [&](Vertex v) { return components.leader(v) != components.leader(home); };
  const auto edge = static_cast<std::size_t>(
      std::find_if(graph.first.begin(), graph.first.end(), is_apart) - graph.first.begin());
  Vertex apart = edge < edges ? graph.first[edge] : 0;
  while (!is_apart(apart)) ++apart;
  fail_as_forest(graph.place(edge), graph.name(apart),
                 " is in a second component, with no path to ", graph.name(home));
}

/// False if that gives a vertex two parents.
bool follow(View<Vertex> above, View<Vertex> below, std::vector<Vertex>& parent) {
  fill(parent.data(), static_cast<std::int64_t>(parent.size()), no_vertex);
  bool fits = true;
  for_range(std::size_t{0}, above.size(), [&](std::size_t edge) {
    fits = fits && std::exchange(parent[below[edge]], above[edge]) == no_vertex;
  });
  return fits;
}

/// Removes leaves until only the leaders remain. A vertex holds the XOR of its remaining
/// neighbours, which for a leaf is its parent.
void peel(const Graph& graph, const Components& components, std::vector<Vertex>& parent) {
  Buffer<Vertex> degree;
  degree.assign(graph.size, 0);
  fill(parent.data(), graph.size, 0);
  for_range(std::size_t{0}, graph.first.size(), [&](std::size_t edge) {
    const Vertex u = graph.first[edge];
    const Vertex v = graph.second[edge];
    parent[u] ^= v;
    parent[v] ^= u;
    ++degree[u];
    ++degree[v];
  });
  for_range(0, graph.size, [&](Vertex leaf) {
    for (; degree[leaf] == 1 && !components.is_leader(leaf); count_work(1)) {
      degree[leaf] = 0;
      --degree[parent[leaf]];
      parent[parent[leaf]] ^= leaf;
      leaf = parent[leaf];
    }
  });
  for_range(0, graph.size, [&](Vertex v) {
    if (components.is_leader(v)) parent[v] = no_vertex;
  });
}

std::ptrdiff_t first_root(const std::vector<Vertex>& parent) {
  return std::find(parent.begin(), parent.end(), no_vertex) - parent.begin();
}

}  // namespace

Direction orient(const Graph& graph, bool forest, Direction expected, std::vector<Vertex>& parent) {
  require_memory(3.0 * sizeof(Vertex) * graph.size, "rooting the edges");
  Components components(graph.size);
  for_range(std::size_t{0}, graph.first.size(), [&](std::size_t edge) {
    if (!components.join(graph.first[edge], graph.second[edge])) reject_edge(graph, edge);
  });
  if (!forest && graph.first.size() + 1 != static_cast<std::size_t>(graph.size)) {
    reject_components(graph, components);
  }
  parent.resize(graph.size);
  if (expected != Direction::none) {
    const bool down = follow(graph.first, graph.second, parent);
    if (down && expected == Direction::down) return Direction::down;
    std::vector<Vertex> reverse(graph.size);
    if (follow(graph.second, graph.first, reverse) &&
        (!down || expected == Direction::up || first_root(reverse) < first_root(parent))) {
      parent.swap(reverse);
      return Direction::up;
    }
    if (down) return Direction::down;
  }
  peel(graph, components, parent);
  return Direction::none;
}

}  // namespace polyatree::detail
