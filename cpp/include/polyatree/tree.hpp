#pragma once

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <polyatree/view.hpp>
#include <utility>
#include <vector>

namespace polyatree {

namespace detail {
class Storage;
}

/// Vertices 0..n-1 as three immutable index vectors. Children are linked in rising order, so
/// parent() determines the other two. Copies share the vectors and cost O(1).
class IndexVectors {
 public:
  Vertex size() const { return size_; }
  View<Vertex> parent() const { return vector(0); }
  View<Vertex> first_child() const { return vector(1); }
  View<Vertex> next_sibling() const { return vector(2); }

  /// The children in rising order. Throws std::invalid_argument if there is no such vertex.
  std::vector<Vertex> children(Vertex vertex) const;

 protected:
  IndexVectors(std::shared_ptr<const Vertex> data, std::size_t stride, Vertex size)
      : data_(std::move(data)), stride_(stride), size_(size) {}

  bool has_same_parents(const IndexVectors& other) const;

 private:
  View<Vertex> vector(std::size_t which) const {
    return {data_.get() + (which * stride_), static_cast<std::size_t>(size_)};
  }

  std::shared_ptr<const Vertex> data_;
  std::size_t stride_;
  Vertex size_;
};

/// A rooted tree.
class Tree : public IndexVectors {
 public:
  /// Copies a parent array with no_vertex at the root, which may be any vertex. O(n).
  /// Throws std::invalid_argument for an entry out of range, a cycle, or other than one root.
  explicit Tree(View<Vertex> parent);
  explicit Tree(std::initializer_list<Vertex> parent)
      : Tree(View<Vertex>(parent.begin(), parent.size())) {}

  Vertex root() const { return root_; }

  /// Compares labeled trees. O(n).
  friend bool operator==(const Tree& a, const Tree& b) { return a.has_same_parents(b); }
  friend bool operator!=(const Tree& a, const Tree& b) { return !(a == b); }

 private:
  friend class detail::Storage;
  friend class TreeBatch;

  Tree(std::shared_ptr<const Vertex> data, std::size_t stride, Vertex size, Vertex root)
      : IndexVectors(std::move(data), stride, size), root_(root) {}

  Vertex root_;
};

/// Trees of one size, all rooted at 0, in one block of memory that each of them keeps alive.
class TreeBatch {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Tree;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Tree;

    Iterator(const TreeBatch& batch, std::size_t index) : batch_(&batch), index_(index) {}
    Tree operator*() const { return (*batch_)[index_]; }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {*batch_, index_++}; }
    bool operator==(const Iterator& other) const { return index_ == other.index_; }
    bool operator!=(const Iterator& other) const { return index_ != other.index_; }

   private:
    const TreeBatch* batch_;
    std::size_t index_;
  };

  /// Copies parent arrays that stand one after another, each checked as by Tree and rooted at 0.
  TreeBatch(View<Vertex> parent, Vertex tree_size);

  /// The number of trees.
  std::size_t size() const { return count_; }
  Vertex tree_size() const { return tree_size_; }

  /// O(1). Throws std::out_of_range if index >= size().
  Tree operator[](std::size_t index) const;
  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, count_}; }

  /// Row-major matrices of size() rows and tree_size() columns.
  View<Vertex> parent() const { return matrix(0); }
  View<Vertex> first_child() const { return matrix(1); }
  View<Vertex> next_sibling() const { return matrix(2); }

 private:
  friend class detail::Storage;

  TreeBatch(std::shared_ptr<const Vertex> data, std::size_t count, Vertex tree_size)
      : data_(std::move(data)), count_(count), tree_size_(tree_size) {}

  std::size_t stride() const { return count_ * static_cast<std::size_t>(tree_size_); }
  View<Vertex> matrix(std::size_t which) const {
    return {data_.get() + (which * stride()), stride()};
  }

  std::shared_ptr<const Vertex> data_;
  std::size_t count_;
  Vertex tree_size_;
};

}  // namespace polyatree
