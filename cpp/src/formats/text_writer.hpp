#pragma once

#include <charconv>
#include <cstddef>
#include <polyatree/formats.hpp>
#include <polyatree/view.hpp>
#include <string_view>
#include <utility>

#include "base/loops.hpp"
#include "base/memory.hpp"

namespace polyatree::detail {

/// Collects text and passes it on in pieces, so that a tree is never held as one string.
class TextWriter {
 public:
  static constexpr std::size_t longest_item = 128;

  explicit TextWriter(Sink sink) : sink_(std::move(sink)), text_(piece_size + longest_item) {}

  void put(char character) {
    text_[size_++] = character;
    if (size_ >= piece_size) flush();
  }

  void put(Vertex number) {
    put_short([=](char* start) { return std::to_chars(start, start + longest_item, number).ptr; });
  }

  /// In few digits, which give the same double again.
  void put_real(double number);

  /// write(start) writes at most longest_item characters, and returns their end.
  template <class Write>
  void put_short(Write write) {
    size_ = write(text_.data() + size_) - text_.data();
    if (size_ >= piece_size) flush();
  }

  void put(std::string_view text) {
    for (const char character : text) put(character);
  }

  /// The text between two quotes, with each quote in it doubled.
  void put_quoted(std::string_view text, char quote) {
    put(quote);
    for (const char character : text) {
      if (character == quote) put(quote);
      put(character);
    }
    put(quote);
  }

  void flush() {
    sink_({text_.data(), std::exchange(size_, 0)});
    count_work(piece_size);
  }

 private:
  static constexpr std::size_t piece_size = 1 << 16;

  Sink sink_;
  Buffer<char> text_;
  std::size_t size_ = 0;
};

}  // namespace polyatree::detail
