#include <polyatree/family.hpp>

#include "sampling/job.hpp"
#include "sampling/specimen.hpp"
#include "statistics/survey.hpp"

namespace polyatree {

using namespace detail;

stats::Table follow_chains(const Family& family, std::int64_t count,
                           const std::vector<std::string>& names, Rng& rng, const Burnside& method,
                           const SampleOptions& options) {
  const Vertex size = family.size();
  const Recipe recipe = recipe_of(family, method);
  const std::int64_t steps = method.steps_for(size);
  const Kind kind = kind_of(family);
  Survey survey(names, kind);
  Job job(recipe, size, count, options, survey.bytes_per_row() * (static_cast<double>(steps) + 1),
          survey.scratch_bytes(size));
  survey.allocate(count * (steps + 1));
  job.run<Specimen>(
      rng, [&](Specimen& specimen, Sampler& sampler, Rng& stream, Worker& worker, auto chain) {
        std::int64_t row = chain * (steps + 1);
        worker.on_state = [&] { survey.record(row++, specimen.shape(), stream); };
        specimen.draw(sampler, stream, worker, size, kind);
      });
  return survey.take_table();
}

}  // namespace polyatree
