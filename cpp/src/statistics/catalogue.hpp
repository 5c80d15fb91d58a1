#pragma once

#include <cstdint>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "statistics/shape.hpp"

namespace polyatree::detail {

struct Statistic {
  std::string_view name;
  std::int64_t (*measure)(Shape&);
};

/// The statistics that one call asks for, and their values.
class Survey {
 public:
  /// Throws std::invalid_argument, listing the choices, for an unknown name.
  Survey(const std::vector<std::string>& names, Kind kind);

  double bytes_per_row() const;
  static double scratch_bytes(Vertex size);

  void allocate(std::int64_t rows);

  /// Threads may record different rows at once.
  void record(std::int64_t row, Shape& shape, Rng& rng);

  stats::Table take_table();

 private:
  std::vector<Statistic> statistics_;
  std::vector<std::vector<std::int64_t>> columns_;
};

}  // namespace polyatree::detail
