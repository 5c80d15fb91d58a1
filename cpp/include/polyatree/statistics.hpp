#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <polyatree/tree.hpp>
#include <string>
#include <variant>
#include <vector>

/// Statistics of trees. Each takes O(n).
namespace polyatree::stats {

/// The most edges between the root and a vertex.
std::int64_t height(const Tree& tree);

/// The most vertices at one depth.
std::int64_t width(const Tree& tree);

/// The sum of all depths.
std::int64_t path_length(const Tree& tree);

/// The number of vertices without children.
std::int64_t leaves(const Tree& tree);

/// The most neighbours of a vertex, its parent included.
std::int64_t max_degree(const Tree& tree);

/// The names that Family::sample_statistics takes.
std::vector<std::string> names();

/// One value for each tree of a sample.
using Column = std::variant<std::vector<std::int64_t>, std::vector<double>>;
using Table = std::map<std::string, Column, std::less<>>;

}  // namespace polyatree::stats
