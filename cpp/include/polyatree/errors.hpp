#pragma once

#include <new>
#include <stdexcept>
#include <string>

namespace polyatree {

/// A request that does not fit in memory. what() says how much it needs.
class OutOfMemory : public std::bad_alloc {
 public:
  explicit OutOfMemory(const std::string& message) : message_(message) {}
  const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  // A string whose copy cannot throw.
};

}  // namespace polyatree
