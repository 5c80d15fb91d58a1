#pragma once

#include <cstdint>
#include <polyatree/family.hpp>
#include <string>

namespace polyatree::detail {

/// A statistic along `count` independent Burnside chains, at the start and after every step: a
/// row-major matrix with one chain a row. It throws as Family::sample_statistics does.
stats::Column follow_chains(const Family& family, std::int64_t count, const std::string& name,
                            Rng& rng, const Burnside& method, const SampleOptions& options);

}  // namespace polyatree::detail
