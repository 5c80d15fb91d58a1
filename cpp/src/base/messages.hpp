#pragma once

#include <cstdint>
#include <initializer_list>
#include <polyatree/errors.hpp>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

namespace polyatree::detail {

using Fault = InputError::Kind;
using Place = InputError::Place;

inline Place at_entry(Vertex entry, Place line = {}) { return {line.line, 0, entry}; }

/// An option that a message names. It reads "the option NAME", and in a command it is a flag.
struct Option {
  const char* name;
};

/// Text in which the options stay apart from the words.
class Message {
 public:
  struct Piece {
    std::string text;
    bool is_option;
  };

  /// Refers to what a message is made from.
  struct Part {
    Part(const char* text) : value(std::string_view(text)) {}
    Part(const std::string& text) : value(std::string_view(text)) {}
    Part(std::string_view text) : value(text) {}
    Part(Option option) : value(option) {}
    Part(Place place) : value(place) {}
    Part(const Message& message) : value(&message) {}
    Part(char) = delete;

    template <class Integer, class = std::enable_if_t<std::is_integral_v<Integer>>>
    Part(Integer number)
        : value(
              std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>{number}) {}

    std::variant<std::string_view, std::int64_t, std::uint64_t, Option, Place, const Message*>
        value;
  };

  Message() = default;
  Message(std::initializer_list<Part> parts);

  const std::vector<Piece>& pieces() const { return pieces_; }
  std::string text() const;

 private:
  std::vector<Piece> pieces_;
};

/// The cause after its line and column, if it has any.
Message placed(Place place, const Message& cause);

std::string joined(std::initializer_list<Message::Part> parts);
[[noreturn]] void throw_invalid(std::initializer_list<Message::Part> parts);
[[noreturn]] void throw_input_error(Fault kind, Place place,
                                    std::initializer_list<Message::Part> parts);

template <class... Parts>
std::string message(const Parts&... parts) {
  return joined({parts...});
}

/// Reports a caller's mistake.
template <class... Parts>
[[noreturn]] void reject(const Parts&... parts) {
  throw_invalid({parts...});
}

/// Reports input that gives no tree.
template <class... Parts>
[[noreturn]] void fail(Fault kind, Place place, const Parts&... parts) {
  throw_input_error(kind, place, {parts...});
}

template <class... Parts>
[[noreturn]] void fail(Place place, const Parts&... parts) {
  fail(Fault::invalid, place, parts...);
}

/// "1 vertex", "5 vertices".
std::string vertices(std::int64_t count);

}  // namespace polyatree::detail
