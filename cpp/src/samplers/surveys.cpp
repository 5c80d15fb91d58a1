// The calls of Family that measure trees and keep none.

#include <polyatree/family.hpp>
#include <vector>

#include "base/checks.hpp"
#include "base/memory.hpp"
#include "samplers/job.hpp"
#include "statistics/catalogue.hpp"

namespace polyatree {
namespace {

using namespace detail;

/// One worker's current tree.
class Specimen {
 public:
  static double bytes(Vertex size) { return static_cast<double>(size) * sizeof(Vertex); }

  Shape& draw(Sampler& sampler, Rng& rng, Worker& worker, Vertex size, Kind kind) {
    const std::int64_t length = std::int64_t{size} + (kind == Kind::forest ? 1 : 0);
    sampler.draw_shape(rng, worker, parent_.reserve(length));
    shape_.assign({parent_.data(), static_cast<std::size_t>(length)}, kind);
    return shape_;
  }

 private:
  Buffer<Vertex> parent_;
  Shape shape_;
};

template <class Count>
void add_profile(const std::vector<Count>& profile, std::vector<std::int64_t>& sums) {
  if (sums.size() < profile.size()) sums.resize(profile.size());
  for (std::size_t depth = 0; depth < profile.size(); ++depth) sums[depth] += profile[depth];
}

}  // namespace

stats::Table Family::sample_statistics(std::int64_t count, const std::vector<std::string>& names,
                                       Rng& rng, const Method& method,
                                       const SampleOptions& options) const {
  const Recipe chosen = recipe(method);
  Survey survey(names, chosen.kind);
  Job job(chosen, size_, count, options, survey.bytes_per_row(),
          Specimen::bytes(size_) + Survey::scratch_bytes(size_));
  survey.allocate(count);
  job.run<Specimen>(
      rng, [&](Specimen& specimen, Sampler& sampler, Rng& stream, Worker& worker, auto index) {
        survey.record(index, specimen.draw(sampler, stream, worker, size_, chosen.kind), stream);
      });
  return survey.take_table();
}

// The sums are integers, so they do not depend on how the trees were shared among threads.
std::vector<double> Family::mean_profile(std::int64_t count, Rng& rng, const Method& method,
                                         const SampleOptions& options) const {
  struct State {
    Specimen specimen;
    std::vector<std::int64_t> sums;
  };
  if (count < 1) reject("count is ", count, ", but a mean needs at least one tree");
  const Recipe chosen = recipe(method);
  Job job(chosen, size_, count, options, 0, 2 * Specimen::bytes(size_));
  const std::vector<State> states =
      job.run<State>(rng, [&](State& state, Sampler& sampler, Rng& stream, Worker& worker, auto) {
        Shape& shape = state.specimen.draw(sampler, stream, worker, size_, chosen.kind);
        add_profile(shape.profile(), state.sums);
      });
  std::vector<std::int64_t> sums;
  for (const State& state : states) add_profile(state.sums, sums);
  std::vector<double> means(sums.begin(), sums.end());
  for (double& mean : means) mean /= static_cast<double>(count);
  return means;
}

}  // namespace polyatree
