#include "formats/newick/labels.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "formats/newick/newick.hpp"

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

/// Whether a word comes next on this line, after any blanks.
bool name_goes_on(Input& input) {
  const std::string_view text = input.ahead(64);
  const std::size_t gap = text.find_first_not_of(" \t");
  return gap < text.size() && is_bare(static_cast<unsigned char>(text[gap]));
}

/// A name or a number. A file that is folded to a fixed width may have a line break inside it.
void read_word(Reading& reading, std::string& word) {
  Input& input = reading.input;
  const Place start = input.place();
  while (true) {
    for (int c = input.peek(); is_bare(c) || (c == '\'' && !word.empty()); c = input.peek()) {
      extend_name(word, static_cast<char>(c), start);
      input.skip();
    }
    if (!is_line_break(input.peek())) return;
    input.skip_line();
    if (!is_bare(input.peek())) return;
    reading.assume({"a name or a number that ends one line is taken to go on in the next"});
  }
}

/// Some programs write a quote in a name as \'. It is that only where no name could end.
void read_quoted_name(Reading& reading, std::string& name) {
  Input& input = reading.input;
  const Place start = input.place();
  const char quote = static_cast<char>(input.peek());
  read_quoted(input, name);
  while (!name.empty() && name.back() == '\\' && name_goes_on(input)) {
    name.back() = quote;
    read_to_quote(input, quote, start, name);
  }
}

/// Returns whether it can be written again as it was spelled. Blanks are no part of the name of a
/// lone vertex, or any sentence that ends in a semicolon would be a tree.
bool read_bare_name(Reading& reading, std::string& name) {
  Input& input = reading.input;
  const Place start = input.place();
  read_word(reading, name);
  while (is_blank(input.peek()) && reading.parent.size() > 1 && name_goes_on(input)) {
    while (is_blank(input.peek())) extend_name(name, input.take(), start);
    read_word(reading, name);
    reading.assume({"words with blanks between them are taken as one name"});
  }
  const bool is_standard = name.find_first_of(" \t'") == std::string::npos;
  if (!reading.options.keep_underscores) std::replace(name.begin(), name.end(), '_', ' ');
  return is_standard;
}

void read_name(Reading& reading, Vertex v) {
  Input& input = reading.input;
  Names& names = reading.names;
  const std::size_t size = reading.parent.size();
  if (names.capacity() < size) make_room(names, size, input);
  names.resize(size);
  std::string& name = names[v].emplace();
  const bool is_quoted = is_among(input.peek(), "'\"");
  if (is_quoted) read_quoted_name(reading, name);
  const bool keeps_spelling = is_quoted || read_bare_name(reading, name);
  if (keeps_spelling && is_plain_name(name) == is_quoted) {
    reading.spelling.resize(size);
    reading.spelling[v] = 1;
  }
  if (const int c = next_token(reading); size > 1 && (c == '\'' || is_bare(c))) {
    fail(input.place(), input.found(), " follows the name ", shown(name),
         "; a comma is missing, or the name needs single quotes around it");
  }
}

/// Whether a comma and digits come next that are no more than a leaf's name.
bool at_decimal_comma(Input& input) {
  const std::string_view text = input.ahead(32);
  const std::size_t end = text.find_first_not_of("0123456789", 1);
  return text[0] == ',' && end > 1 && end < text.size() && is_among(text[end], ",)");
}

void skip_length(Reading& reading) {
  Input& input = reading.input;
  if (next_token(reading) == Input::end) return;
  const Place start = input.place();
  std::string length;
  read_word(reading, length);
  if (!is_number(length)) fail(start, "the branch length ", shown(length), " is no number");
  reading.drop("branch lengths");
  if (input.peek() == ',' && !contains(length, ".") && at_decimal_comma(input)) {
    reading.assume(
        {"digits after a whole branch length and a comma are taken as a leaf; if they are "
         "decimals, the file needs decimal points"});
  }
}

}  // namespace

void skip_comment(Reading& reading) {
  Input& input = reading.input;
  const Place start = input.place();
  std::int64_t depth = 0;
  do {
    if (input.peek() == Input::end) fail(Fault::truncated, start, "this comment is never closed");
    const char c = input.take();
    depth += (c == '[') - (c == ']');
  } while (depth > 0);
  reading.drop("comments");
}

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

// A support value may stand between two colons.
int read_label(Reading& reading, Vertex v) {
  if (const int c = next_token(reading); c == '\'' || is_bare(c)) read_name(reading, v);
  while (next_token(reading) == ':') {
    reading.input.skip();
    skip_length(reading);
  }
  return reading.input.peek();
}

}  // namespace polyatree::detail
