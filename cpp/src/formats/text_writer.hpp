#pragma once

#include <charconv>
#include <cstddef>
#include <functional>
#include <polyatree/view.hpp>
#include <string_view>
#include <utility>
#include <vector>

#include "base/loops.hpp"

namespace polyatree::detail {

/// Collects text and passes it on in pieces, so that a tree is never held as one string.
class TextWriter {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit TextWriter(Sink sink) : sink_(std::move(sink)), text_(piece_size + longest_item) {}

  void put(char character) {
    text_[size_++] = character;
    if (size_ >= piece_size) flush();
  }

  void put(Vertex number) {
    char* start = text_.data() + size_;
    size_ += std::to_chars(start, start + longest_item, number).ptr - start;
    if (size_ >= piece_size) flush();
  }

  void flush() {
    sink_({text_.data(), std::exchange(size_, 0)});
    count_work(piece_size);
  }

 private:
  static constexpr std::size_t piece_size = 1 << 16;
  static constexpr std::size_t longest_item = 16;

  Sink sink_;
  std::vector<char> text_;
  std::size_t size_ = 0;
};

}  // namespace polyatree::detail
