#pragma once

#include <cstdint>
#include <polyatree/view.hpp>
#include <sstream>
#include <stdexcept>
#include <string>

namespace polyatree::detail {

template <class... Parts>
std::string message(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

/// Reports a caller's mistake.
template <class... Parts>
[[noreturn]] void reject(const Parts&... parts) {
  throw std::invalid_argument(message(parts...));
}

/// "1 vertex", "5 vertices".
inline std::string vertices(std::int64_t count) {
  return message(count, count == 1 ? " vertex" : " vertices");
}

/// `name` says whose size it is.
template <class Integer>
Vertex checked_size(Integer size, const char* name, Vertex least = 1) {
  if (size < static_cast<Integer>(least) || size > static_cast<Integer>(max_vertices)) {
    reject(name, " is ", size, ", but must be between ", least, " and ", max_vertices);
  }
  return static_cast<Vertex>(size);
}

inline void check_vertex(Vertex vertex, Vertex size, const char* name) {
  if (vertex < 0 || vertex >= size) {
    reject(name, " is ", vertex, ", but the tree has ", vertices(size));
  }
}

}  // namespace polyatree::detail
