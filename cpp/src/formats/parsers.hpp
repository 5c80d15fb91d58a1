#pragma once

#include <memory>
#include <polyatree/formats.hpp>
#include <string>
#include <utility>
#include <vector>

#include "formats/input.hpp"

// A message names an option as "the option NAME", which the command line rewrites.

namespace polyatree::detail {

inline constexpr const char* forest_hint = "; to read a forest, set the option forest";

/// Before a tree in Newick, it says that the root only holds the trees of a forest together.
inline constexpr std::string_view forest_mark = "[&forest]";

/// The state of a Reader.
struct Reading {
  Reading(Source source, const ReadOptions& chosen, bool as_forests)
      : input(std::move(source)), options(chosen), forests(as_forests) {}

  /// Notes an assumption. Only the first few are kept, so that memory stays bounded.
  void assume(std::string what) {
    if (notes.assumed.size() < 5) notes.assumed.insert(std::move(what));
  }

  /// Passes white space and lines that start with #. Returns whether any text is left.
  bool find_record();

  Input input;
  ReadOptions options;
  bool forests;
  ReadNotes notes;
  bool stopped = false;      // By the end of the text, or by an error.
  std::string error_suffix;  // Says how the text was being read, if that was a guess.

  // The latest tree. The constructor of Tree or Forest looks for a cycle in it.
  std::vector<Vertex> parent;
  Names names;
  Place start;
  bool one_based = false;
};

class Parser {
 public:
  virtual ~Parser() = default;

  /// Fills the empty `parent` and `names`, from the line `start`. False at the end of the text.
  virtual bool next(Reading& reading) = 0;
};

std::unique_ptr<Parser> newick_parser();
std::unique_ptr<Parser> parens_parser();
std::unique_ptr<Parser> nauty_parser(Format format);
std::unique_ptr<Parser> edges_parser();

/// Of parents or levels, or without a format of whichever fits. A `column` is one array that has
/// one number a line.
std::unique_ptr<Parser> array_parser(std::optional<Format> format, bool column);

/// Chooses by the options and the head of the text, and passes a title.
std::unique_ptr<Parser> choose_parser(Reading& reading);

/// Whether the line has the characters and the length of a graph in graph6.
bool is_graph6(std::string_view line);

}  // namespace polyatree::detail
