#pragma once

#include <polyatree/view.hpp>
#include <vector>

namespace polyatree::detail {

/// Every unlabeled rooted tree of one size, from the path to the star, in constant time each on
/// average (Beyer and Hedetniemi, 1980). A tree is the lexicographically greatest sequence of
/// depths that a preorder walk of it can give, and the sequences come in falling order.
class LevelSequences {
 public:
  explicit LevelSequences(Vertex size);

  /// The current tree, in preorder.
  const std::vector<Vertex>& parent() const { return parent_; }

  /// Moves to the next tree. False, with no change, at the last.
  bool advance();

 private:
  std::vector<Vertex> parent_;
  Vertex last_deep_;  ///< The last vertex that is not the root or its child; 0 if there is none.
};

}  // namespace polyatree::detail
