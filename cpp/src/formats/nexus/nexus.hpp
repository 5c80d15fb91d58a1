#pragma once

// NEXUS, by Maddison, Swofford and Maddison (Systematic Biology 46, 1997), as far as it holds
// trees.

#include "formats/writing.hpp"

namespace polyatree::detail {

void write_nexus(const Item& item, Writing& writing);
void end_nexus_block(Writing& writing);

}  // namespace polyatree::detail
