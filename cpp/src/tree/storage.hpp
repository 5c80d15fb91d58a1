#pragma once

#include <cstddef>
#include <memory>
#include <polyatree/batch.hpp>
#include <polyatree/tree.hpp>

namespace polyatree::detail {

/// The vectors of one tree while it is being written. All three lie in one array.
struct Vectors {
  Vertex size;
  Vertex* parent;
  Vertex* first_child;
  Vertex* next_sibling;
};

inline constexpr double tree_bytes_per_vertex = 3 * sizeof(Vertex);

/// Fills first_child and next_sibling from parent, whose entries must be in range. O(n).
void link_children(const Vectors& vectors);

/// Reverses the path from `root` up to the old root.
void move_root(Vertex* parent, Vertex root);

/// Uninitialised room for `count` trees, which the library fills and then hands out unchecked.
class Storage {
 public:
  explicit Storage(Vertex size, std::size_t count = 1);

  Vectors vectors(std::size_t index = 0) const {
    Vertex* parent = data_.get() + (index * size_);
    return {size_, parent, parent + stride(), parent + (2 * stride())};
  }

  Tree tree(Vertex root) const { return {data_, stride(), size_, root}; }
  Forest forest() const { return {data_, stride(), size_}; }

  /// A tree is rooted at 0.
  template <class Member>
  Member member(std::size_t index) const {
    return {{data_, data_.get() + (index * size_)}, stride(), size_};
  }

  template <class Member>
  Batch<Member> batch() const {
    return {data_, count_, size_};
  }

 private:
  std::size_t stride() const { return count_ * size_; }

  Vertex size_;
  std::size_t count_;
  std::shared_ptr<Vertex> data_;
};

/// A member that keeps no others alive.
template <class Member>
Member detached(const Batch<Member>& batch, std::size_t index);

}  // namespace polyatree::detail
