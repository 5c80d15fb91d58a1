#include <polyatree/family.hpp>
#include <vector>

#include "sampling/job.hpp"
#include "sampling/specimen.hpp"

namespace polyatree {
namespace {

using namespace detail;

template <class Count>
void add_profile(const std::vector<Count>& profile, std::vector<std::int64_t>& sums) {
  if (sums.size() < profile.size()) sums.resize(profile.size());
  for (std::size_t depth = 0; depth < profile.size(); ++depth) sums[depth] += profile[depth];
}

}  // namespace

// The sums are integers, so they do not depend on how the trees were shared among threads.
std::vector<double> Family::mean_profile(std::int64_t count, Rng& rng, const Method& method,
                                         const SampleOptions& options) const {
  struct State {
    Specimen specimen;
    std::vector<std::int64_t> sums;
  };
  if (count < 1) reject("count is ", count, ", but a mean needs at least one tree");
  const Kind kind = kind_of(*this);
  Job job(recipe_of(*this, method), size_, count, options, 0, Specimen::bytes_per_vertex * size_);
  const std::vector<State> states =
      job.run<State>(rng, [&](State& state, Sampler& sampler, Rng& stream, Worker& worker, auto) {
        state.specimen.draw(sampler, stream, worker, size_, kind);
        add_profile(state.specimen.shape().profile(), state.sums);
      });
  std::vector<std::int64_t> sums;
  for (const State& state : states) add_profile(state.sums, sums);
  std::vector<double> means(sums.begin(), sums.end());
  for (double& mean : means) mean /= static_cast<double>(count);
  return means;
}

}  // namespace polyatree
