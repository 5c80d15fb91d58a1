#pragma once

#include <cstdint>
#include <memory>
#include <new>
#include <polyatree/view.hpp>
#include <stdexcept>
#include <string>

namespace polyatree {

namespace detail {
class Message;
}

/// A text, a parent array, a level sequence or a list of edges that gives no tree.
class InputError : public std::invalid_argument {
 public:
  /// A later release may tell more kinds apart.
  enum class Kind : std::uint8_t {
    invalid,
    truncated,           ///< It stops short.
    ambiguous,           ///< It has two readings, and an option chooses.
    several_components,  ///< It is a forest, where a tree was asked for.
    unsupported,         ///< It is in a format that is not read.
  };

  struct Place {
    std::int64_t line = 0;     ///< From 1, or 0 for none.
    std::int64_t column = 0;   ///< In bytes from 1, or 0 for none.
    Vertex entry = no_vertex;  ///< Of an array, from 0.
  };

  /// what() starts with the line and the column, if there are any.
  InputError(Kind kind, Place place, const detail::Message& cause);

  Kind kind() const { return kind_; }
  Place place() const { return place_; }

  /// what() without the line and the column.
  const detail::Message& cause() const { return *cause_; }

 private:
  Kind kind_;
  Place place_;
  std::shared_ptr<const detail::Message> cause_;
};

/// A request that does not fit in memory. what() says how much it needs.
class OutOfMemory : public std::bad_alloc {
 public:
  explicit OutOfMemory(const std::string& message) : message_(message) {}
  const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  // A string whose copy cannot throw.
};

}  // namespace polyatree
