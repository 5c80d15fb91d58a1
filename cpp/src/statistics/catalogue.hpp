#pragma once

#include <cstdint>
#include <functional>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>
#include <string>
#include <variant>
#include <vector>

#include "statistics/shape.hpp"

namespace polyatree::detail {

/// Those of stats::names() that apply to a kind.
std::vector<std::string> names_for(Kind kind);

/// "height, width, ...".
std::string listed(const std::vector<std::string>& names);

/// The statistics that one call asks for, and their values.
class Survey {
 public:
  /// Throws std::invalid_argument, listing the choices, for a name that is unknown or does not
  /// apply.
  Survey(const std::vector<std::string>& names, Kind kind);

  double bytes_per_row() const;
  double scratch_bytes(Vertex size) const { return scratch_bytes_per_vertex_ * size; }

  void allocate(std::int64_t rows);

  /// Threads may record different rows at once.
  void record(std::int64_t row, Shape& shape, Rng& rng);

  stats::Table take_table();

 private:
  template <class Value>
  struct Question {
    std::function<Value(Shape&, Rng&)> measure;
    std::vector<Value> answers;
  };

  template <class Measure>
  void ask(std::string name, Measure measure);

  std::vector<std::string> names_;
  std::vector<std::variant<Question<std::int64_t>, Question<double>>> questions_;
  double scratch_bytes_per_vertex_ = Shape::bytes_per_vertex;
};

}  // namespace polyatree::detail
