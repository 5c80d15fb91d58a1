#pragma once

#include "formats/writing.hpp"

namespace polyatree::detail {

void write_edges(const Item& item, Writing& writing);

}  // namespace polyatree::detail
