#pragma once

#include <cstddef>
#include <vector>

#include "enumeration/catalogue.hpp"

namespace polyatree::detail {

/// Counts and numbers what can hang on a vertex.
///
/// A *kind* is all rooted trees of one height and size, and kinds are ordered by height and then by
/// size. Forests are ranked by their greatest kind, then by how many trees they have of it. With
/// t_k trees of m_k vertices in kind k, the forests of e vertices from the kinds before k number
///
///   F(k + 1, c, e) = sum over l >= 0 of multisets(t_k, l) F(k, c + l, e - l m_k),
///
/// where the vertex has c children besides, and F(0, c, 0) says whether c is allowed. So the
/// forests of one height have consecutive ranks, and with a root they are a kind.
class ForestRanks {
 public:
  /// Counts stop here.
  static constexpr Rank too_many = Rank{1} << 62;

  /// The first `count` of those that have a tree of some height or more.
  struct Forests {
    Vertex size = 0;
    Vertex row = 0;  ///< Stands for c.
    Vertex height = 0;
    Rank count = 0;
  };

  struct Kind {
    Vertex size;
    Forests below;

    Rank count() const { return below.count; }
  };

  /// Each multiset of so many trees of a kind, with each of the forests `rest`.
  struct Product {
    Vertex kind;
    Vertex copies;
    Rank choices;  ///< The multisets.
    Forests rest;

    Rank count() const { return choices * rest.count; }
  };

  /// For forests of up to `size` vertices, from the trees that a member of the grammar can hold.
  ForestRanks(const Grammar& grammar, Vertex size, Vertex max_tree_size);

  /// If not, a count has reached too_many or the table has grown too large, and nothing else holds.
  bool is_complete() const { return is_complete_; }

  const Kind& kind(Vertex index) const { return kinds_[index]; }

  /// The kinds of a height are start(height), ..., start(height + 1) - 1.
  Vertex start(Vertex height) const { return starts_[height]; }
  Vertex heights() const { return static_cast<Vertex>(starts_.size()) - 1; }
  Vertex kinds() const { return starts_.back(); }

  /// For a vertex that has so many children besides, or that may have any number.
  Vertex row_of(Vertex children) const;
  Vertex any_row() const { return exact_rows_; }

  /// Those of the kinds before `end`.
  Forests before(Vertex end, Vertex size, Vertex row) const;

  /// Those of them that have a tree of this height or more, and so are not empty.
  Forests reaching(Vertex height, Vertex end, Vertex size, Vertex row) const;

  /// Forests that differ only in their count have one index below classes().
  std::size_t class_of(const Forests& forests) const {
    return index(forests.height, forests.row, forests.size);
  }
  std::size_t classes() const { return index(heights(), 0, 0); }

  Product product(Vertex kind, Vertex copies, Forests rest) const;

  /// The product in which a forest lies. `rank` counts within `forests`, and then within that.
  Product split(const Forests& forests, Rank& rank) const;

 private:
  static constexpr Vertex no_row = -1;

  Vertex row_after(Vertex row, Vertex more) const {
    return row == any_row() ? row : row_of(row + more);
  }
  std::size_t index(Vertex kinds, Vertex row, Vertex size) const {
    return (((static_cast<std::size_t>(kinds) * (exact_rows_ + 1)) + row) * (size_ + 1)) + size;
  }
  void add_kind(const Kind& kind);

  Vertex size_;
  Vertex exact_rows_ = 1;
  bool allows_more_ = false;  ///< Whether all numbers from exact_rows_ on are allowed, or none.
  bool is_complete_ = true;
  std::vector<Kind> kinds_;
  std::vector<Vertex> starts_{0};
  std::vector<Rank> counts_;
};

/// The multisets of `size` among `values`, or ForestRanks::too_many.
Rank multisets(Rank values, Vertex size);

}  // namespace polyatree::detail
