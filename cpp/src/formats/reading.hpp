#pragma once

#include <map>
#include <memory>
#include <optional>
#include <polyatree/formats.hpp>
#include <string>
#include <vector>

#include "formats/input.hpp"

namespace polyatree::detail {

class Parser {
 public:
  virtual ~Parser() = default;

  /// Fills the empty `parent` and `names`, from the line `start`. False at the end of the text.
  virtual bool next(Reading& reading) = 0;
};

template <class Kind, auto... Arguments>
std::unique_ptr<Parser> parser_of() {
  return std::make_unique<Kind>(Arguments...);
}

/// The state of a Reader.
struct Reading {
  Reading(Source source, const ReadOptions& chosen, bool as_forests);

  /// As Reader::next. Member is Forest exactly if `forests`.
  template <class Member>
  std::optional<Named<Member>> next();

  /// Notes an assumption. Only the first few are kept, so that memory stays bounded.
  void assume(const Message& what);

  /// Passes white space and lines that start with #. Returns whether any text is left.
  bool find_record();

  Input input;
  ReadOptions options;
  bool forests;
  std::unique_ptr<Parser> parser;
  ReadNotes notes;
  std::map<std::string, Message> assumptions;  // By their text, which is in `notes`.
  bool stopped = false;                        // By the end of the text, or by an error.
  Message error_suffix;    // Says how the text was being read, if that was a guess.
  bool is_column = false;  // Whether the text is one array, with one number a line.

  // The latest tree. The constructor of Tree or Forest looks for a cycle in it.
  std::vector<Vertex> parent;
  Names names;
  Place start;
  bool one_based = false;
};

/// Chooses by the options and the head of the text, and passes a title.
std::unique_ptr<Parser> choose_parser(Reading& reading);

}  // namespace polyatree::detail
