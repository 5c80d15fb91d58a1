#pragma once

#include <polyatree/random.hpp>
#include <polyatree/view.hpp>

#include "tree/storage.hpp"

namespace polyatree::detail {

/// A uniform tree or forest among those that `perm` preserves, which is known to be a permutation
/// that fixes `root`. The root of a forest is no_vertex.
Storage draw_invariant(View<Vertex> perm, Vertex root, Rng& rng);

}  // namespace polyatree::detail
