#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <polyatree/tree.hpp>
#include <type_traits>
#include <utility>

#include "tree/storage.hpp"

namespace polyatree::detail {

/// Makes members as their constructors do. But small ordered ones that follow another of their size
/// share their memory, which spares each the allocations that are most of its time.
template <class Member>
class Shelf {
 public:
  Member make(View<Vertex> parent) {
    const std::size_t size = parent.size();
    if (std::exchange(size_, size) != size) {
      storage_.reset();
      return Member(parent);
    }
    if (size == 0 || size > most_vertices || !is_ordered(parent)) return Member(parent);
    if (!storage_ || used_ == rows) {
      storage_.emplace(static_cast<Vertex>(size), rows);
      used_ = 0;
    }
    const Vectors vectors = storage_->vectors(used_);
    std::copy(parent.begin(), parent.end(), vectors.parent);
    link_children(vectors);
    return storage_->template member<Member>(used_++);
  }

 private:
  static constexpr std::size_t most_vertices = 128;
  static constexpr std::size_t rows = 32;

  /// Then it is valid too.
  static bool is_ordered(View<Vertex> parent) {
    constexpr Vertex least = std::is_same_v<Member, Tree> ? 0 : no_vertex;
    Vertex faults = parent[0] != no_vertex;
    const auto size = static_cast<Vertex>(parent.size());
    for (Vertex v = 1; v < size; ++v) faults += (parent[v] < least) + (parent[v] >= v);
    return faults == 0;
  }

  std::optional<Storage> storage_;
  std::size_t size_ = 0;
  std::size_t used_ = 0;
};

}  // namespace polyatree::detail
