#include "statistics/catalogue.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/levels.hpp"

namespace polyatree {
namespace detail {
namespace {

std::int64_t height(Shape& shape) { return static_cast<std::int64_t>(shape.profile().size()) - 1; }

std::int64_t width(Shape& shape) {
  const auto& profile = shape.profile();
  return *std::max_element(profile.begin(), profile.end());
}

std::int64_t path_length(Shape& shape) {
  std::int64_t sum = 0;
  std::int64_t depth = 0;
  for (const Vertex count : shape.profile()) sum += depth++ * count;
  return sum;
}

std::int64_t leaves(Shape& shape) {
  const Vertex* children = shape.child_counts();
  Vertex count = 0;
  for_range(0, shape.size(), [&](Vertex v) { count += children[v] == 0; });
  return count;
}

std::int64_t max_degree(Shape& shape) {
  const Vertex* children = shape.child_counts();
  Vertex most = -1;
  for_range(1, shape.size(), [&](Vertex v) { most = std::max(most, children[v]); });
  return std::max(children[0], most + 1);
}

constexpr std::array catalogue{
    Statistic{"height", height},           Statistic{"width", width},
    Statistic{"path_length", path_length}, Statistic{"leaves", leaves},
    Statistic{"max_degree", max_degree},
};

std::int64_t measure(const Tree& tree, std::int64_t (*statistic)(Shape&)) {
  const bool ordered = parents_come_first(tree.parent());
  require_memory(Survey::scratch_bytes(tree.size()) * (ordered ? 1 : 3), "the statistic");
  Levels levels;
  Shape shape;
  if (ordered) {
    shape.assign(tree.parent());
  } else {
    Buffer<Vertex> label;
    levels.assign(tree, label);
    shape.assign({levels.parent(), tree.parent().size()});
  }
  return statistic(shape);
}

}  // namespace

Survey::Survey(const std::vector<std::string>& names, Kind /*kind*/) {
  for (const std::string& name : names) {
    const auto has_name = [&](const Statistic& entry) { return entry.name == name; };
    if (std::any_of(catalogue.begin(), catalogue.end(), has_name)) continue;
    std::string choices;
    for (const std::string& choice : stats::names()) {
      choices += (choices.empty() ? "" : ", ") + choice;
    }
    reject("there is no statistic '", name, "'; the choices are ", choices);
  }
  // In the catalogue's order, statistics that share an array are neighbours.
  for (const Statistic& entry : catalogue) {
    if (std::count(names.begin(), names.end(), entry.name) > 0) statistics_.push_back(entry);
  }
}

double Survey::bytes_per_row() const {
  return static_cast<double>(statistics_.size() * sizeof(std::int64_t));
}

double Survey::scratch_bytes(Vertex size) { return static_cast<double>(size) * sizeof(Vertex); }

void Survey::allocate(std::int64_t rows) {
  columns_.resize(statistics_.size());
  for (auto& column : columns_) column = make_vector<std::int64_t>(rows);
}

void Survey::record(std::int64_t row, Shape& shape, Rng& /*rng*/) {
  for (std::size_t index = 0; index < statistics_.size(); ++index) {
    columns_[index][row] = statistics_[index].measure(shape);
  }
}

stats::Table Survey::take_table() {
  stats::Table table;
  for (std::size_t index = 0; index < statistics_.size(); ++index) {
    table.emplace(statistics_[index].name, std::move(columns_[index]));
  }
  return table;
}

}  // namespace detail

namespace stats {

std::int64_t height(const Tree& tree) { return detail::measure(tree, detail::height); }
std::int64_t width(const Tree& tree) { return detail::measure(tree, detail::width); }
std::int64_t path_length(const Tree& tree) { return detail::measure(tree, detail::path_length); }
std::int64_t leaves(const Tree& tree) { return detail::measure(tree, detail::leaves); }
std::int64_t max_degree(const Tree& tree) { return detail::measure(tree, detail::max_degree); }

std::vector<std::string> names() {
  std::vector<std::string> all;
  all.reserve(detail::catalogue.size());
  for (const auto& entry : detail::catalogue) all.emplace_back(entry.name);
  return all;
}

}  // namespace stats
}  // namespace polyatree
