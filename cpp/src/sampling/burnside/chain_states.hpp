#pragma once

#include <cstdint>
#include <functional>
#include <polyatree/family.hpp>

#include "tree/storage.hpp"

namespace polyatree::detail {

/// Hands over the states that follow_chains measures, in its order, and at most `most` at a time.
/// `take` runs on the calling thread, so several chains must fit in one piece.
void chain_states(const Family& family, std::int64_t count, std::int64_t most,
                  const std::function<void(const Storage&)>& take, Rng& rng, const Burnside& method,
                  const SampleOptions& options);

}  // namespace polyatree::detail
