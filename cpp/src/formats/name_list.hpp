#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <polyatree/formats.hpp>
#include <string_view>
#include <vector>

#include "base/loops.hpp"

namespace polyatree::detail {

/// The names of a tree's vertices in one block of text, and how Newick spelled each.
class NameList {
 public:
  NameList() = default;

  /// Throws std::invalid_argument unless there are `size` names, or none.
  NameList(const Names& names, Vertex size);
  Names expanded(Vertex size) const;

  /// Whether no vertex has a name.
  bool empty() const { return start_.empty(); }

  std::optional<std::string_view> operator[](Vertex vertex) const {
    if (!has(vertex)) return std::nullopt;
    return std::string_view(text_.data() + start_[vertex], header(vertex) / 2);
  }

  bool has(Vertex vertex) const {
    return static_cast<std::size_t>(vertex) < start_.size() && start_[vertex] != 0;
  }

  /// Whether it had quotes though it needs none, or none though it is written with them.
  bool is_unusual(Vertex vertex) const { return has(vertex) && header(vertex) % 2 == 1; }

  /// Returns the list's copy of the name, which the caller may change until the next call.
  char* set(Vertex vertex, std::string_view name, bool is_unusual = false);

  /// Vertex v gets the name of source[v], or none for no_vertex.
  NameList gathered(View<Vertex> source) const;

  bool is_ascii() const { return (all_bits_ & 128) == 0; }

  /// Whether test(name) holds for each of `size` vertices.
  template <class Test>
  bool all_of(Vertex size, Test test) const {
    bool holds = true;
    for_range(0, size, [&](Vertex v) { holds = holds && test((*this)[v]); });
    return holds;
  }

 private:
  /// It stands before a name: twice the length, plus 1 if that is unusual.
  using Header = std::uint32_t;

  Header header(Vertex vertex) const {
    Header found = 0;
    std::memcpy(&found, text_.data() + start_[vertex] - sizeof found, sizeof found);
    return found;
  }

  std::vector<char> text_;
  std::vector<std::size_t> start_;  ///< 0 for no name. It ends at the last vertex that has one.
  char all_bits_ = 0;
};

}  // namespace polyatree::detail
