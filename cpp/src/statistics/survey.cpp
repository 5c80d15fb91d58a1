#include "statistics/survey.hpp"

#include <numeric>
#include <set>
#include <utility>

namespace polyatree::detail {

double Survey::bytes_per_row() const {
  return static_cast<double>(questions_.size() * sizeof(std::int64_t));
}

double Survey::scratch_bytes(Vertex size) const {
  std::set<double> amounts{sizeof(Vertex) + Shape::bytes_per_vertex};
  for (const Question& question : questions_) amounts.insert(question.bytes_per_vertex);
  return std::accumulate(amounts.begin(), amounts.end(), 0.0) * size;
}

void Survey::allocate(std::int64_t rows) {
  const auto add_column = [&](const auto& measure) {
    columns_.emplace_back(make_vector<typename std::decay_t<decltype(measure)>::result_type>(rows));
  };
  for (const Question& question : questions_) std::visit(add_column, question.measure);
}

void Survey::record(std::int64_t row, Shape& shape, Rng& rng) {
  for (std::size_t index = 0; index < questions_.size(); ++index) {
    const auto answer = [&](const auto& measure) {
      const auto value = measure(shape, rng);
      std::get<std::vector<std::decay_t<decltype(value)>>>(columns_[index])[row] = value;
    };
    std::visit(answer, questions_[index].measure);
  }
}

stats::Table Survey::take_table() {
  stats::Table table;
  for (std::size_t index = 0; index < questions_.size(); ++index) {
    table.emplace(questions_[index].name, std::move(columns_[index]));
  }
  return table;
}

}  // namespace polyatree::detail
