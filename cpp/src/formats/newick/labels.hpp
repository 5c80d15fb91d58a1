#pragma once

// What stands between the brackets and commas of Newick.

#include "formats/newick/translation.hpp"
#include "formats/reading.hpp"

namespace polyatree::detail {

/// Comments nest, and quotes mean nothing in them.
void skip_comment(Reading& reading);

/// Passes white space and comments, and returns what follows.
int next_token(Reading& reading);

/// Stores a name that had no quotes, and would be written so again.
void set_bare_name(NameList& names, Vertex v, std::string_view name, const ReadOptions& options);

/// Reads the name and the branch length that `v` may have, and returns what follows. `translation`
/// is null, but for a leaf in NEXUS.
int read_label(Reading& reading, Vertex v, const Translation* translation);

}  // namespace polyatree::detail
