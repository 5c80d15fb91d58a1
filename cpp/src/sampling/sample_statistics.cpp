#include <polyatree/family.hpp>

#include "sampling/job.hpp"
#include "sampling/specimen.hpp"
#include "statistics/survey.hpp"

namespace polyatree {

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
