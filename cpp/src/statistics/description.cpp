#include "statistics/description.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/lasting.hpp"
#include "base/loops.hpp"
#include "isomorphism/centre.hpp"
#include "statistics/registry.hpp"

namespace polyatree::detail {
namespace {

/// The product of (k + 2)^twins[k], and of `factor`.
std::string group_order(const std::vector<Vertex>& twins, std::int64_t factor = 1) {
  constexpr std::int64_t most_exact = 999'999'999'999'999;
  std::int64_t order = factor;
  for (std::size_t k = 0; k < twins.size() && order > 0; ++k) {
    const auto base = static_cast<std::int64_t>(k + 2);
    for (Vertex left = twins[k]; left > 0 && order > 0; --left) {
      order = order > most_exact / base ? 0 : order * base;
    }
  }
  if (order > 0) return std::to_string(order);

  // Whole digits are carried off, so that a sum of billions keeps its fraction.
  double fraction = std::log10(factor);
  std::int64_t exponent = 0;
  for_range(std::size_t{0}, twins.size(), [&](std::size_t k) {
    double whole = 0;
    fraction = std::modf(fraction + (twins[k] * std::log10(k + 2)), &whole);
    exponent += static_cast<std::int64_t>(whole);
  });
  const std::string digits = std::to_string(std::lround(std::pow(10, 3 + fraction)));
  exponent += static_cast<std::int64_t>(digits.size()) - 4;
  return digits.substr(0, 1) + "." + digits.substr(1, 3) + "e+" + std::to_string(exponent);
}

const std::vector<const Statistic*>& described() {
  return lasting([] {
    std::vector<const Statistic*> entries;
    for (const char* name :
         {"height", "width", "path_length", "leaves", "root_degree", "max_degree", "max_children",
          "diameter", "mean_distance", "log_automorphisms", "cherries", "sackin", "cophenetic",
          "colless", "components", "orbits"}) {
      entries.push_back(&statistic_named(name));
    }
    for (const Statistic& entry : all_statistics()) {
      if (std::count(entries.begin(), entries.end(), &entry) == 0) entries.push_back(&entry);
    }
    return entries;
  });
}

}  // namespace

std::vector<std::string> Description::names() {
  std::vector<std::string> names;
  for (const Statistic* entry : described()) names.emplace_back(entry->name);
  return names;
}

const Description& Describer::of(const Tree& tree) {
  const Vertex size = tree.size();
  Shape& shape = subject_.assign(
      tree, (Shape::twin_bytes_per_vertex + (2 * sizeof(Vertex)) + sizeof(double)) * size);
  measure(shape, shape.is_binary() ? Kind::binary_tree : Kind::tree);
  copy(shape.parent(), size, centred_.reserve(size));
  const Centre centre = move_root_to_centre(centred_.data(), size, &shape.zeros()[0]);
  if (centre.root != 0) shape.assign({centred_.data(), static_cast<std::size_t>(size)});
  description_.unrooted_automorphisms =
      group_order(shape.twin_ranks(), centre.is_symmetric ? 2 : 1);
  return description_;
}

const Description& Describer::of(const Forest& forest) {
  measure(subject_.assign(forest, Shape::twin_bytes_per_vertex * forest.size()), Kind::forest);
  description_.unrooted_automorphisms.clear();
  return description_;
}

void Describer::measure(Shape& shape, Kind kind) {
  description_.values.clear();
  for (const Statistic* entry : described()) {
    const bool applies =
        includes(entry->domain, kind) && (kind == Kind::forest || entry->name != "components");
    description_.values.push_back(applies ? std::optional(entry->of(shape)) : std::nullopt);
  }
  description_.automorphisms = group_order(shape.twin_ranks());
  count_work(shape.end());
}

}  // namespace polyatree::detail
