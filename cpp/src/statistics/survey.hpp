#pragma once

#include <cstdint>
#include <polyatree/statistics.hpp>
#include <string>
#include <vector>

#include "statistics/registry.hpp"

namespace polyatree::detail {

/// The statistics that one call asks for, and their values.
class Survey {
 public:
  /// Throws as questions_for does.
  Survey(const std::vector<std::string>& names, Kind kind)
      : questions_(questions_for(names, kind)) {}

  double bytes_per_row() const;

  /// For one worker, with its parent array.
  double scratch_bytes(Vertex size) const;

  void allocate(std::int64_t rows);

  /// Threads may record different rows at once.
  void record(std::int64_t row, Shape& shape, Rng& rng);

  stats::Table take_table();

 private:
  std::vector<Question> questions_;
  std::vector<stats::Column> columns_;
};

}  // namespace polyatree::detail
