#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/reading.hpp"

namespace polyatree::detail {

/// Chooses by the options and the head of the text, and passes a title.
std::unique_ptr<Parser> choose_parser(Reading& reading);

/// Whether a text that starts so is read, with no options, as nothing but pairs between blanks.
bool reads_as_pairs(std::string_view head);

/// The first words of a line, between blanks, delimiters, square brackets and quotes.
std::vector<std::string> words(std::string_view text);

/// By its first line, or if that is lost, by the start of a block.
bool is_nexus(std::string_view head);

/// A format that is not ours, known by how it starts.
struct Signature {
  const char* name = nullptr;

  /// For a table that can be read, its columns of children and parents, from 1.
  int child = 0;
  int parent = 0;
};

/// `line` is the first of `head` that is no comment.
Signature signature_of(std::string_view head, std::string_view line);

[[noreturn]] void refuse_format(const char* name);

}  // namespace polyatree::detail
