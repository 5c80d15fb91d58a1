#pragma once

#include <cstdint>
#include <functional>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "statistics/shape.hpp"

namespace polyatree::detail {

inline constexpr const char* random_distance_name = "random_distance";

enum class Domain : std::uint8_t { all, trees, binary_trees };

/// A scalar statistic. The file of its topic defines it.
struct Statistic {
  Scalar of(Shape& shape) const {
    return std::visit([&](auto function) { return Scalar(function(shape)); }, measure);
  }

  std::string_view name;

  /// Takes only shapes of the domain, and gives the same bits for every numbering of one.
  std::variant<std::int64_t (*)(Shape&), double (*)(Shape&), stats::WideCount (*)(Shape&)> measure;
  Domain domain = Domain::all;

  /// What it needs beyond Shape::bytes_per_vertex. Equal amounts stand for the same arrays.
  double bytes_per_vertex = 0;
};

/// In the order of stats::names().
const std::vector<Statistic>& all_statistics();

/// Throws std::invalid_argument if there is none of that name.
const Statistic& statistic_named(std::string_view name);

/// Whether some sample has a column of that name.
bool is_statistic(std::string_view name);

bool includes(Domain domain, Kind kind);

/// Those of stats::names() that apply to a kind.
std::vector<std::string> names_for(Kind kind);

/// "; the choices are height, width, ...".
std::string choices_for(Kind kind);

/// What fills one column of a sample's table.
struct Question {
  template <class Value>
  using Measure = std::function<Value(Shape&, Rng&)>;

  std::string name;
  std::variant<Measure<std::int64_t>, Measure<double>> measure;
  double bytes_per_vertex = 0;
};

/// One for each distinct name, in the order in which they are best asked. Throws
/// std::invalid_argument, listing the choices, for a name that is unknown or does not apply.
std::vector<Question> questions_for(const std::vector<std::string>& names, Kind kind);

}  // namespace polyatree::detail
