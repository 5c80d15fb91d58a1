#include "sampling/survey.hpp"

#include <polyatree/family.hpp>
#include <utility>

#include "sampling/job.hpp"
#include "sampling/specimen.hpp"

namespace polyatree {
namespace detail {

double Survey::bytes_per_row() const {
  return static_cast<double>(questions_.size() * sizeof(std::int64_t));
}

double Survey::scratch_bytes(Vertex size) const {
  double bytes = Specimen::bytes_per_vertex;
  for (const Question& question : questions_) bytes += question.bytes_per_vertex;
  return bytes * size;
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

}  // namespace detail

using namespace detail;

stats::Table Family::sample_statistics(std::int64_t count, const std::vector<std::string>& names,
                                       Rng& rng, const Method& method,
                                       const SampleOptions& options) const {
  const Recipe chosen = recipe_of(*this, method);
  const Kind kind = kind_of(*this);
  Survey survey(names, kind);
  Job job(chosen, size_, count, options, survey.bytes_per_row(), survey.scratch_bytes(size_));
  survey.allocate(count);
  job.run<Specimen>(
      rng, [&](Specimen& specimen, Sampler& sampler, Rng& stream, Worker& worker, auto index) {
        specimen.draw(sampler, stream, worker, size_, kind);
        survey.record(index, specimen.shape(), stream);
      });
  return survey.take_table();
}

std::vector<std::string> stats::names(const Family& family) { return names_for(kind_of(family)); }

}  // namespace polyatree
