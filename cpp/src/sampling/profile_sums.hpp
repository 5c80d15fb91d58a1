#pragma once

#include <cstdint>
#include <vector>

#include "base/messages.hpp"

namespace polyatree::detail {

/// The sums are integers, so a mean does not depend on how the trees were shared among threads.
class ProfileSums {
 public:
  static void check_count(std::int64_t count) {
    if (count < 1) reject("count is ", count, ", but a mean needs at least one tree");
  }

  template <class Count>
  void add(const std::vector<Count>& profile) {
    if (sums_.size() < profile.size()) sums_.resize(profile.size());
    for (std::size_t depth = 0; depth < profile.size(); ++depth) sums_[depth] += profile[depth];
  }

  /// Over the workers' states, each with its `sums`.
  template <class State>
  static std::vector<double> mean(const std::vector<State>& states, std::int64_t count) {
    ProfileSums all;
    for (const State& state : states) all.add(state.sums.sums_);
    std::vector<double> means(all.sums_.begin(), all.sums_.end());
    for (double& each : means) each /= static_cast<double>(count);
    return means;
  }

 private:
  std::vector<std::int64_t> sums_;
};

}  // namespace polyatree::detail
