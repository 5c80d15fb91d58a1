#pragma once

#include <polyatree/view.hpp>

#include "base/messages.hpp"

namespace polyatree::detail {

inline constexpr const char* looks_one_based =
    "; it looks 1-based, but vertices are numbered from 0, so subtract 1 from each entry";

/// `name` says whose size it is.
template <class Integer, class Size = Vertex>
Size checked_size(Integer size, const char* name, Size most = max_vertices) {
  if (size < 1 || size > static_cast<Integer>(most)) {
    reject(name, " is ", size, ", but must be between 1 and ", most);
  }
  return static_cast<Size>(size);
}

inline void check_vertex(Vertex vertex, Vertex size, const char* name) {
  if (vertex < 0 || vertex >= size) {
    reject(name, " is ", vertex, ", but the tree has ", vertices(size));
  }
}

}  // namespace polyatree::detail
