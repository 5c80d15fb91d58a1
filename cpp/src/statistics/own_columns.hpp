#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <polyatree/statistics.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/messages.hpp"
#include "tree/storage.hpp"

namespace polyatree::detail {

/// What a Survey is for the built-in statistics, for the functions of the caller.
template <class Member>
class OwnColumns {
 public:
  /// `names` are the other columns. It keeps a reference to the functions.
  OwnColumns(const stats::Functions<Member>& functions, const std::vector<std::string>& names)
      : functions_(functions) {
    for (const std::string& name : names) {
      if (functions.count(name) > 0) reject("two different statistics have the name '", name, "'");
    }
  }

  bool empty() const { return functions_.empty(); }
  double bytes_per_row() const { return static_cast<double>(functions_.size() * sizeof(double)); }

  /// For the member that one worker makes for them.
  double scratch_bytes(Vertex size) const { return empty() ? 0 : tree_bytes_per_vertex * size; }

  void allocate(std::int64_t rows) {
    const auto add_column = [&](const auto& measure) {
      columns_.emplace_back(
          make_vector<typename std::decay_t<decltype(measure)>::result_type>(rows));
    };
    for (const auto& [name, function] : functions_) std::visit(add_column, function.measure());
  }

  /// Threads may record different rows at once. An error names the `noun` with that `index`.
  void record(std::int64_t row, const Member& member, const char* noun, std::uint64_t index) {
    auto column = columns_.begin();
    const auto answer = [&](const auto& measure) {
      auto value = measure(member);
      std::get<std::vector<decltype(value)>>(*column++)[row] = value;
    };
    for (const auto& [name, function] : functions_) {
      try {
        std::visit(answer, function.measure());
      } catch (const std::exception& cause) {
        std::throw_with_nested(stats::FunctionError(
            message(name, " failed on ", noun, " ", index, ": ", cause.what()), index));
      }
    }
  }

  stats::Table added_to(stats::Table table) {
    auto column = columns_.begin();
    for (const auto& [name, function] : functions_) table.emplace(name, std::move(*column++));
    return table;
  }

 private:
  const stats::Functions<Member>& functions_;
  std::vector<stats::Column> columns_;
};

}  // namespace polyatree::detail
