// Newick, by Gary Olsen's "Interpretation of the Newick's 8:45 Tree Format Standard".

#include <algorithm>
#include <array>
#include <string>

#include "formats/newick/newick.hpp"
#include "formats/reading.hpp"

namespace polyatree::detail {
namespace {

/// The bytes of a name without quotes, by their value plus one so that Input::end has a place.
constexpr std::array<bool, 257> bare_bytes = [] {
  std::array<bool, 257> bare{};
  for (int c = '!'; c < 256; ++c) bare[c + 1] = c != 0x7f;
  for (const char c : std::string_view("()[]':;,")) bare[c + 1] = false;
  return bare;
}();

bool is_bare(int c) { return bare_bytes[c + 1]; }

/// Comments nest, and quotes mean nothing in them.
void skip_comment(Reading& reading) {
  Input& input = reading.input;
  const Place start = input.place();
  std::int64_t depth = 0;
  do {
    if (input.peek() == Input::end) fail(Fault::truncated, start, "this comment is never closed");
    const char c = input.take();
    depth += (c == '[') - (c == ']');
  } while (depth > 0);
  reading.notes.dropped.insert("comments");
}

/// Passes white space and comments, and returns what follows.
int next_token(Reading& reading) {
  Input& input = reading.input;
  while (true) {
    const int c = input.peek();
    if (c == '[') {
      skip_comment(reading);
    } else if (is_blank(c) || is_line_break(c)) {
      input.take();
    } else {
      return c;
    }
  }
}

/// A name or a number. A file that is folded to a fixed width may have a line break inside it.
void read_word(Reading& reading, std::string& word) {
  Input& input = reading.input;
  const Place start = input.place();
  while (true) {
    for (int c = input.peek(); is_bare(c); c = input.peek()) {
      extend_name(word, static_cast<char>(c), start);
      input.skip();
    }
    if (!is_line_break(input.peek())) return;
    input.skip_line();
    if (!is_bare(input.peek())) return;
    reading.assume({"a name or a number that ends one line is taken to go on in the next"});
  }
}

class NewickParser : public Parser {
 public:
  bool next(Reading& reading) override {
    Input& input = reading.input;
    bool is_forest = false;
    while (reading.find_record() && input.peek() == '[') {
      const Place place = input.place();
      if (!input.skip(forest_mark)) {
        skip_comment(reading);
      } else if (reading.forests) {
        is_forest = true;
      } else {
        fail_as_forest(place, forest_mark, " marks several components");
      }
    }
    if (input.peek() == Input::end && !is_forest) return false;
    reading.start = input.line();
    read_tree(reading);
    while (input.peek() == ';') input.skip();
    if (!reading.names.empty()) reading.names.resize(reading.parent.size());
    if (is_forest) remove_root(reading);
    return true;
  }

 private:
  /// Numbers the vertices as they start. The parents are the stack of open brackets.
  void read_tree(Reading& reading) {
    Input& input = reading.input;
    std::vector<Vertex>& parent = reading.parent;
    Vertex open = no_vertex;
    while (true) {
      auto v = static_cast<Vertex>(parent.size());
      append(parent, open, input);
      int c = input.peek();
      if (c != '(' && c != ',' && c != ')') c = next_token(reading);
      if (c == '(') {
        input.skip();
        open = v;
        continue;
      }
      for (;; c = input.peek()) {
        if (c != ',' && c != ')') c = read_label(reading, v);
        if (c != ')' || open == no_vertex) break;
        input.skip();
        v = std::exchange(open, parent[open]);
      }
      if (c != (open == no_vertex ? ';' : ',')) complain(reading, open);
      input.skip();
      if (open == no_vertex) return;
    }
  }

  /// Reads the name and the branch length that `v` may have, and returns what follows.
  int read_label(Reading& reading, Vertex v) {
    Input& input = reading.input;
    int c = next_token(reading);
    if (c == '\'' || is_bare(c)) {
      Names& names = reading.names;
      const std::size_t size = reading.parent.size();
      if (names.capacity() < size) make_room(names, size, input);
      names.resize(size);
      std::string& name = names[v].emplace();
      if (c == '\'' || c == '"') {
        read_quoted(input, name);
      } else {
        read_word(reading, name);
        if (!reading.options.keep_underscores) std::replace(name.begin(), name.end(), '_', ' ');
      }
      c = next_token(reading);
      if (c == '\'' || is_bare(c)) {
        fail(input.place(), input.found(), " follows the name ", shown(name),
             "; a comma is missing, or the name needs single quotes around it");
      }
    }
    if (c != ':') return c;
    input.skip();
    if (next_token(reading) == Input::end) return Input::end;
    const Place start = input.place();
    length_.clear();
    read_word(reading, length_);
    if (!is_number(length_)) fail(start, "the branch length ", shown(length_), " is no number");
    if (!std::exchange(has_lengths_, true)) reading.notes.dropped.insert("branch lengths");
    return next_token(reading);
  }

  [[noreturn]] static void complain(Reading& reading, Vertex open) {
    Input& input = reading.input;
    const int c = input.peek();
    const Place place = input.place();
    std::int64_t depth = 0;
    for (; open != no_vertex; open = reading.parent[open]) ++depth;
    const std::string unclosed = message(depth, depth == 1 ? " bracket" : " brackets");
    if (c == Input::end && depth == 0) {
      fail(Fault::truncated, place,
           "the file ends before the tree's semicolon, so it may be truncated");
    }
    if (c == Input::end) {
      fail(Fault::truncated, place, "the file ends with ", unclosed, " open, so it is truncated");
    }
    if (c == ';') fail(place, "unbalanced brackets: the tree ends with ", unclosed, " open");
    if (c == ')') fail(place, "unbalanced brackets: this \")\" closes nothing");
    if (c == ',') fail(place, "unbalanced brackets: this comma is outside all of them");
    fail(place, "expected ", depth == 0 ? "a semicolon" : "a comma or \")\"", ", but found ",
         input.found());
  }

  static void remove_root(Reading& reading) {
    std::vector<Vertex>& parent = reading.parent;
    Names& names = reading.names;
    if (parent.size() == 1 || (!names.empty() && names[0])) {
      fail(reading.start, "after ", forest_mark, ", the root must have children and no name");
    }
    for_range(std::size_t{1}, parent.size(), [&](std::size_t v) { parent[v - 1] = parent[v] - 1; });
    parent.pop_back();
    if (!names.empty()) names.erase(names.begin());
  }

  std::string length_;
  bool has_lengths_ = false;
};

}  // namespace

FormatEntry newick_format() {
  return {Format::newick,
          "newick",
          {"nwk", "nw", "nhx", "tre", "treefile"},
          FormatEntry::names | FormatEntry::root,
          parser_of<NewickParser>,
          write_newick};
}

}  // namespace polyatree::detail
