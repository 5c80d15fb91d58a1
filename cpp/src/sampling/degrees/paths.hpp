#pragma once

#include "sampling/sampler.hpp"

// With at most one child a vertex, the generating function has no branch point, and Engine does not
// apply.

namespace polyatree::detail {

/// The only such tree.
Recipe path_recipe(Vertex size);

/// A forest of paths, which is a uniform partition of `size`, below an added root.
Recipe partition_recipe(Vertex size);

}  // namespace polyatree::detail
