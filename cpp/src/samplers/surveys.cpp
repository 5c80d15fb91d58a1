// The calls that measure a family's trees and keep none.

#include <optional>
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

  /// A copy of what was drawn last. A forest keeps its added root.
  /// The next call overwrites it.
  Tree tree() {
    if (!copy_) copy_.emplace(shape_.end());
    copy(shape_.parent(), shape_.end(), copy_->vectors().parent);
    link_children(copy_->vectors());
    return copy_->tree(0);
  }

 private:
  Buffer<Vertex> parent_;
  Shape shape_;
  std::optional<Storage> copy_;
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
          Specimen::bytes(size_) + survey.scratch_bytes(size_));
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
  Job job(chosen, size_, count, options, 0,
          Specimen::bytes(size_) + (Shape::bytes_per_vertex * size_));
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

std::vector<std::string> stats::names(const Family& family) {
  return names_for(family.recipe(Exact{}).kind);
}

// Each step is a chain of one step that starts at the state before.
stats::Table follow_chains(const Family& family, std::int64_t count,
                           const std::vector<std::string>& names, Rng& rng, const Burnside& method,
                           const SampleOptions& options) {
  const Vertex size = family.size();
  const std::int64_t steps = method.steps.value_or(Burnside::default_steps(size));
  const Method no_steps = Burnside{0, method.start};
  Recipe start = family.recipe(no_steps);
  start.passes = family.recipe(method).passes;
  start.scratch_bytes_per_vertex *= 2;
  Survey survey(names, start.kind);
  Job job(start, size, count, options, survey.bytes_per_row() * (static_cast<double>(steps) + 1),
          Specimen::bytes(size) + survey.scratch_bytes(size) + (tree_bytes_per_vertex * size));
  survey.allocate(count * (steps + 1));
  job.run<Specimen>(
      rng, [&](Specimen& specimen, Sampler& first, Rng& stream, Worker& worker, auto chain) {
        Worker inside;  // A single step's progress is not the chain's.
        inside.threads = worker.threads;
        const auto record = [&](std::int64_t step, Sampler& sampler) {
          Shape& shape = specimen.draw(sampler, stream, inside, size, start.kind);
          survey.record((chain * (steps + 1)) + step, shape, stream);
          worker.report(static_cast<double>(step + 1) / static_cast<double>(steps + 1));
          count_work(size);
        };
        record(0, first);
        for (std::int64_t step = 1; step <= steps; ++step) {
          const Method one_step = Burnside{1, specimen.tree()};
          record(step, *family.recipe(one_step).make_sampler());
        }
      });
  return survey.take_table();
}

}  // namespace polyatree
