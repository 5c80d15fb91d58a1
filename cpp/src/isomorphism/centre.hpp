#pragma once

#include <polyatree/tree.hpp>

namespace polyatree::detail {

struct Centre {
  Vertex root;                ///< The one that the shape chooses.
  Vertex other = no_vertex;   ///< The second centre, if there is one.
  bool is_symmetric = false;  ///< Whether an automorphism swaps the two.
};

Centre find_centre(const Tree& tree);

/// Makes an ordered array that of the same tree rooted at its centre. O(n). `scratch` has room for
/// a value for each vertex. Returns the centre, in the old numbers.
Centre move_root_to_centre(Vertex* parent, Vertex size, Vertex* scratch);

}  // namespace polyatree::detail
