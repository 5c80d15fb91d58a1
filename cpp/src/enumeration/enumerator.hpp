#pragma once

#include <memory>
#include <polyatree/view.hpp>

#include "tree/grammar.hpp"

namespace polyatree::detail {

/// Walks through the members of a family, each once, starting at the first.
class Enumerator {
 public:
  Enumerator() = default;
  Enumerator(const Enumerator&) = delete;
  Enumerator& operator=(const Enumerator&) = delete;
  virtual ~Enumerator() = default;

  /// Writes the current member's parent array.
  virtual void write(Vertex* parent) = 0;

  /// Moves to the next member. False at the last.
  virtual bool advance() = 0;
};

// Each takes the number of vertices, and O(n) a member.
std::unique_ptr<Enumerator> all_polya_trees(Vertex size);
std::unique_ptr<Enumerator> all_polya_forests(Vertex size);
std::unique_ptr<Enumerator> all_free_trees(Vertex size);
std::unique_ptr<Enumerator> all_binary_trees(Vertex size);
std::unique_ptr<Enumerator> all_cayley_trees(Vertex size);

/// For a grammar that is not empty. No tree of a forest has more than `max_size` vertices.
std::unique_ptr<Enumerator> all_members(const Grammar& grammar, Vertex max_size = max_vertices);

}  // namespace polyatree::detail
