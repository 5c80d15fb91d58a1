#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <string>

namespace polyatree::detail {

/// The canonical form of a small tree in one word, which takes no sorting by levels and no memory.
struct SmallForm {
  static constexpr Vertex max_size = 32;

  /// Of the subtree of `top`, which has at most max_size vertices.
  static SmallForm of(Vertex top, const Vertex* first_child, const Vertex* next_sibling);

  std::string text() const;

  /// From the highest bit down, 1 for "(" and 0 for ")". So the lesser form has the greater word.
  std::uint64_t bits;
  unsigned length;
};

}  // namespace polyatree::detail
