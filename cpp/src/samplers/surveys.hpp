#pragma once

#include <cstdint>
#include <polyatree/family.hpp>
#include <string>
#include <vector>

namespace polyatree::detail {

/// Statistics along `count` independent Burnside chains, at the start and after every step: each a
/// row-major matrix with one chain a row. It throws as Family::sample_statistics does.
stats::Table follow_chains(const Family& family, std::int64_t count,
                           const std::vector<std::string>& names, Rng& rng, const Burnside& method,
                           const SampleOptions& options);

}  // namespace polyatree::detail
