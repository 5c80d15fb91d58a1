#pragma once

#include <memory>
#include <optional>
#include <polyatree/formats.hpp>
#include <string>
#include <utility>
#include <vector>

#include "formats/input.hpp"
#include "formats/name_list.hpp"
#include "formats/registry.hpp"
#include "tree/shelf.hpp"

namespace polyatree::detail {

class Parser {
 public:
  virtual ~Parser() = default;

  /// Fills the empty `parent`, `names` and `lengths`, from the line `start`. False at the end of
  /// the text.
  virtual bool next(Reading& reading) = 0;
};

template <class Kind, auto... Arguments>
std::unique_ptr<Parser> parser_of() {
  return std::make_unique<Kind>(Arguments...);
}

/// The state of a Reader.
struct Reading {
  Reading(Source source, ReadOptions chosen, bool as_forests);

  /// As Reader::next, but the names stay in `names`. Member is Forest exactly if `forests`. Those
  /// of one shelf may share memory.
  template <class Member>
  std::optional<Member> next(Shelf<Member>& shelf);

  /// Notes what is read past. It is quick for the same literal as last time.
  void drop(const char* what) {
    if (std::exchange(last_dropped, what) != what) notes.dropped.insert(what);
  }

  /// Notes an assumption. After the first few, it only notes that there are more.
  void assume(const Message& what);

  std::size_t note_count() const { return assumptions.size() + notes.dropped.size(); }

  /// Passes white space and lines that start with #. Returns whether any text is left.
  bool find_record();

  Input input;
  ReadOptions options;
  bool forests;
  std::unique_ptr<Parser> parser;
  ReadNotes notes;
  const char* last_dropped = nullptr;
  std::vector<Message> assumptions;    // Those of `notes`, in their order.
  bool stopped = false;                // By the end of the text, or by an error.
  Message error_suffix;                // Says how the text was being read, if that was a guess.
  const char* other_format = nullptr;  // What the text seems to be, though a format was given.
  Vertex first_number = 0;             // What the text calls vertex 0, where a user may name it.
  bool has_phylogenies = false;  // Whether it is Newick or NEXUS, where names are mostly taxa.
  bool is_nexus = false;
  bool is_column = false;  // Whether the text is one array, with one number a line.

  // The latest tree. The constructor of Tree or Forest looks for a cycle in it.
  std::vector<Vertex> parent;
  NameList names;
  std::vector<double> lengths;  // It may stop short.
  Place start;
  bool one_based = false;
};

/// For a tree whose first line declares its size, before anything is allocated for that.
void check_edge_count(Vertex size, std::int64_t edges, const Reading& reading);

}  // namespace polyatree::detail
