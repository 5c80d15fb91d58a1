#pragma once

#include <polyatree/tree.hpp>

namespace polyatree::detail {

struct Centre {
  Vertex root;                ///< The one that the shape chooses.
  Vertex other = no_vertex;   ///< The second centre, if there is one.
  bool is_symmetric = false;  ///< Whether an automorphism swaps the two.
};

Centre find_centre(const Tree& tree);

/// Writes the same tree as an ordered array rooted at its centre. O(n). `scratch` has room for a
/// value for each vertex.
void write_centred(View<Vertex> ordered, Vertex* scratch, Vertex* parent);

}  // namespace polyatree::detail
