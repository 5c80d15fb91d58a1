#include <polyatree/family.hpp>
#include <vector>

#include "sampling/job.hpp"
#include "sampling/profile_sums.hpp"
#include "sampling/specimen.hpp"

namespace polyatree {

using namespace detail;

std::vector<double> Family::mean_profile(std::int64_t count, Rng& rng, const Method& method,
                                         const SampleOptions& options) const {
  struct State {
    Specimen specimen;
    ProfileSums sums;
  };
  ProfileSums::check_count(count);
  const Vertex size = this->size();
  const Kind kind = kind_of(*this);
  Job job(recipe_of(*this, method), size, count, options, 0, Specimen::bytes_per_vertex * size);
  const std::vector<State> states =
      job.run<State>(rng, [&](State& state, Sampler& sampler, Rng& stream, Worker& worker, auto) {
        state.specimen.draw(sampler, stream, worker, size, kind);
        state.sums.add(state.specimen.shape().profile());
      });
  return ProfileSums::mean(states, count);
}

}  // namespace polyatree
