#pragma once

// What stands between the brackets and commas of Newick.

#include "formats/reading.hpp"

namespace polyatree::detail {

/// Comments nest, and quotes mean nothing in them.
void skip_comment(Reading& reading);

/// Passes white space and comments, and returns what follows.
int next_token(Reading& reading);

/// Reads the name and the branch length that `v` may have, and returns what follows.
int read_label(Reading& reading, Vertex v);

}  // namespace polyatree::detail
