#include "formats/input.hpp"

#include <charconv>
#include <cmath>
#include <cstring>
#include <locale>
#include <sstream>

#include "base/loops.hpp"

namespace polyatree::detail {

std::string shown(std::string_view text) {
  constexpr std::size_t most = 40;
  constexpr std::string_view hex = "0123456789abcdef";
  std::string quoted = "\"";
  for (const char c : text.substr(0, most)) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
      quoted += {'\\', 'x', hex[c >> 4], hex[c & 15]};
    } else {
      quoted += c;
    }
  }
  return quoted + (text.size() > most ? "...\"" : "\"");
}

std::string stem(std::string_view name) {
  std::string letters;
  for (const char c : name) {
    if (is_letter(c)) letters += static_cast<char>(c | ' ');
  }
  return letters;
}

bool is_number(std::string_view text) {
  std::size_t at = 0;
  const auto pass = [&](std::string_view set) {
    const bool found = at < text.size() && is_among(text[at], set);
    at += found;
    return found;
  };
  const auto digits = [&] {
    const std::size_t start = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    return at > start;
  };
  pass("+-");
  const bool whole = digits();
  const bool fraction = pass(".,") && digits();
  if (!whole && !fraction) return false;
  if (pass("eE")) {
    pass("+-");
    if (!digits()) return false;
  }
  return at == text.size();
}

std::size_t read_real(std::string_view text, double& value) {
  const std::size_t first = starts_with(text, "-") ? 1 : 0;
  if (first == text.size() || !(is_digit(text[first]) || text[first] == '.')) return 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() ? end - text.data() : 0;
#else
  const std::string number(text.substr(0, text.find_first_not_of("0123456789.eE+-")));
  std::istringstream stream(number);
  stream.imbue(std::locale::classic());
  stream >> value;  // Some libraries report a subnormal number as a failure.
  return stream.eof() && (!stream.fail() || std::fpclassify(value) == FP_SUBNORMAL) ? number.size()
                                                                                    : 0;
#endif
}

std::optional<double> real_number(std::string_view text) {
  if (!is_number(text)) return std::nullopt;
  text.remove_prefix(text[0] == '+' ? 1 : 0);
  double value = 0;
  return read_real(text, value) == text.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> whole_number(std::string_view text) {
  const std::optional<double> value = real_number(text);
  return value && *value == std::floor(*value) ? value : std::nullopt;
}

Source text_source(std::string_view text) {
  return [text](char* buffer, std::size_t size) mutable {
    const std::size_t count = text.copy(buffer, size);
    text.remove_prefix(count);
    return count;
  };
}

char Input::take() {
  const char c = buffer_[at_++];
  if (c == '\n' || (c == '\r' && peek() != '\n')) {
    ++line_;
    line_start_ = offset();
  }
  return c;
}

bool Input::skip(std::string_view text) {
  if (peek() != static_cast<unsigned char>(text[0]) || ahead(text.size()) != text) return false;
  at_ += text.size();
  return true;
}

bool Input::at_comment() {
  if (peek() == '`' && place().column == 1) {  // A line of graph6 that starts so is longer.
    const std::string_view line = first_line(ahead(20));
    return starts_with(line, "```") && line.size() < 20 &&
           line.find_first_of(" \t,;|") == std::string_view::npos;
  }
  if (peek() != '#') return false;
  const std::string_view text = ahead(8);
  const auto errors = {"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"};
  return std::none_of(errors.begin(), errors.end(), [&](auto e) { return starts_with(text, e); });
}

void Input::skip_line() {
  for (const std::int64_t line = line_; line == line_ && peek() != end;) take();
}

void Input::skip_space() {
  do {
    while (peek() <= ' ' && is_among(peek(), " \t\r\n\f\x1a")) take();
  } while (skip("\xEF\xBB\xBF"));
}

std::string_view Input::ahead(std::size_t count) {
  if (filled_ - at_ < count && !ended_) {
    if (at_ > 0) std::memmove(buffer_.data(), buffer_.data() + at_, filled_ - at_);
    passed_ += static_cast<std::int64_t>(at_);
    filled_ -= std::exchange(at_, 0);
    while (filled_ < count && !ended_) {
      // The buffer starts small, for the sake of short texts.
      if (filled_ == buffer_.size() || buffer_.size() < head_size) {
        const std::size_t size = std::max<std::size_t>(2 * buffer_.size(), 1024);
        require_memory(static_cast<double>(size), "reading the tree");
        buffer_.resize(size);
      }
      const std::size_t room = std::min(buffer_.size() - filled_, head_size);
      const std::size_t added = source_(buffer_.data() + filled_, room);
      filled_ += added;
      ended_ = added == 0;
      count_work(static_cast<std::int64_t>(added));
    }
  }
  return {buffer_.data() + at_, std::min(count, filled_ - at_)};
}

std::string Input::found() {
  if (peek() == end) return "the end of the file";
  if (at_line_end()) return "the end of the line";
  return shown(first_line(ahead(12)));
}

void read_quoted(Input& input, std::string& text) {
  const Place start = input.place();
  read_to_quote(input, input.take(), start, text);
}

void read_to_quote(Input& input, char quote, Place start, std::string& text) {
  while (true) {
    if (input.peek() == Input::end) fail(Fault::truncated, start, "this quote is never closed");
    if (input.peek() == quote) {
      input.skip();
      if (input.peek() != quote) return;
    }
    extend_name(text, input.take(), start);
  }
}

}  // namespace polyatree::detail
