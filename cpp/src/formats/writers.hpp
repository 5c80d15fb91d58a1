#pragma once

#include <polyatree/tree.hpp>

#include "formats/text_writer.hpp"

namespace polyatree::detail {

/// One line: the parents, separated by spaces.
void write_parents(const Tree& tree, TextWriter& out);

/// One line of Newick. Vertices are unnamed, or if `numbered` have their numbers as names.
void write_newick(const Tree& tree, bool numbered, TextWriter& out);

}  // namespace polyatree::detail
