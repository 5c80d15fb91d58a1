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

inline constexpr const char* looks_one_based =
    "; it looks 1-based, but vertices are numbered from 0, so subtract 1 from each entry";

/// "1 vertex", "5 vertices".
inline std::string vertices(std::int64_t count) {
  return message(count, count == 1 ? " vertex" : " vertices");
}

/// `name` says whose size it is.
template <class Integer>
Vertex checked_size(Integer size, const char* name, Vertex most = max_vertices) {
  if (size < 1 || size > static_cast<Integer>(most)) {
    reject(name, " is ", size, ", but must be between 1 and ", most);
  }
  return static_cast<Vertex>(size);
}

inline void check_vertex(Vertex vertex, Vertex size, const char* name) {
  if (vertex < 0 || vertex >= size) {
    reject(name, " is ", vertex, ", but the tree has ", vertices(size));
  }
}

}  // namespace polyatree::detail
