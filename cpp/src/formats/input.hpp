#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <polyatree/formats.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/checks.hpp"
#include "base/memory.hpp"

namespace polyatree::detail {

/// The bytes from which a format and the dialect of a table are told.
inline constexpr std::size_t head_size = 1 << 16;
inline constexpr std::size_t longest_name = 1 << 20;

/// Text as a message quotes it: short, and on one line.
std::string shown(std::string_view text);

/// Reports a forest where a tree was asked for.
template <class... Parts>
[[noreturn]] void fail_as_forest(Place place, const Parts&... parts) {
  fail(Fault::several_components, place, parts..., "; to read a forest, set ", Option{"forest"});
}

constexpr bool is_digit(int c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(int c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_blank(int c) { return c == ' ' || c == '\t'; }
inline bool is_line_break(int c) { return c == '\n' || c == '\r'; }
inline bool is_among(int c, std::string_view set) {
  return c > 0 && set.find(static_cast<char>(c)) != std::string_view::npos;
}
inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
inline std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | ' ') : c;
  return lower;
}

/// The letters of a name in lower case, which "Node 1" and "node_2" share.
std::string stem(std::string_view name);

/// The vertex number that the text spells without sign or leading zero, or else no_vertex.
inline Vertex plain_number(std::string_view text) {
  if (text.empty() || text.size() > 10 || (text[0] == '0' && text.size() > 1)) return no_vertex;
  std::int64_t number = 0;
  for (const char c : text) {
    if (!is_digit(c)) return no_vertex;
    number = (10 * number) + (c - '0');
  }
  return number <= max_vertices ? static_cast<Vertex>(number) : no_vertex;
}

/// Whether the text is a decimal number, with a point or a comma and an exponent if it likes.
bool is_number(std::string_view text);

/// Reads the double nearest to the number that starts the text, and returns how many bytes that
/// has. It has a decimal point and no plus sign, and is within the range of doubles, or else this
/// is 0.
std::size_t read_real(std::string_view text, double& value);

/// The double nearest to a number, if there is one.
std::optional<double> real_number(std::string_view text);

/// The value of a number that is whole, however it is spelled: 3, 3.0 or 3.000e+00.
std::optional<double> whole_number(std::string_view text);

/// The text must outlive the source.
Source text_source(std::string_view text);

/// Bytes one at a time, with their place. It polls for interrupts whenever it asks for more.
class Input {
 public:
  static constexpr int end = -1;

  explicit Input(Source source) : source_(std::move(source)) {}

  int peek() {
    if (at_ == filled_ && ahead(1).empty()) return end;
    return static_cast<unsigned char>(buffer_[at_]);
  }

  /// Passes the byte that peek() gave, which is no line break.
  void skip() { ++at_; }

  /// Passes some of the bytes that ahead() gave, among which is no line break.
  void skip_bytes(std::size_t count) { at_ += count; }

  /// Passes the byte that peek() gave, whatever it is. LF, CR and CRLF each end a line.
  char take();

  /// Passes `text`, which has no line break, if it comes next.
  bool skip(std::string_view text);

  bool at_line_end() { return peek() == end || is_line_break(peek()); }
  void skip_blanks() {
    while (is_blank(peek())) skip();
  }

  /// Whether # comes next, other than in a spreadsheet's error such as #N/A, or Markdown's fence.
  bool at_comment();

  /// Passes the rest of the line and its break.
  void skip_line();

  /// Passes white space, and the marks that editors leave at either end of a file.
  void skip_space();

  /// The next `count` bytes, or all that remain. The view lasts until the next call.
  std::string_view ahead(std::size_t count);

  /// The next bytes, as far as they are at hand.
  std::string_view at_hand() const { return {buffer_.data() + at_, filled_ - at_}; }

  Place place() const { return {line_, offset() - line_start_ + 1}; }
  Place line() const { return {line_, 0}; }

  /// What comes next, for a message.
  std::string found();

 private:
  std::int64_t offset() const { return passed_ + static_cast<std::int64_t>(at_); }

  Source source_;
  std::vector<char> buffer_;
  std::size_t at_ = 0;
  std::size_t filled_ = 0;
  bool ended_ = false;
  std::int64_t passed_ = 0;  // The bytes before the buffer.
  std::int64_t line_ = 1;
  std::int64_t line_start_ = 0;
};

/// Makes room for `size` values, one for each vertex or edge, within the limits.
template <class T>
void make_room(std::vector<T>& values, std::size_t size, const Input& input) {
  constexpr std::size_t most = max_vertices;
  if (size > most) fail(input.line(), "a tree has at most ", vertices(max_vertices));
  grow(values, size, "reading the tree", most);
}

template <class T>
POLYATREE_INLINE void append(std::vector<T>& values, T value, const Input& input) {
  if (values.size() == values.capacity()) make_room(values, values.size() + 1, input);
  values.push_back(std::move(value));
}

/// Adds a byte to the name that starts at `start`.
inline void extend_name(std::string& name, char c, Place start) {
  if (name.size() == longest_name) fail(start, "a name has at most ", longest_name, " bytes");
  name += c;
}

/// Reads from an opening quote to its closing one. Two quotes together stand for one.
void read_quoted(Input& input, std::string& text);

/// The same, from within the quotes that opened at `start`.
void read_to_quote(Input& input, char quote, Place start, std::string& text);

}  // namespace polyatree::detail
