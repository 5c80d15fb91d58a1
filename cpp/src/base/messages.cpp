#include "base/messages.hpp"

#include <stdexcept>

namespace polyatree {
namespace detail {
namespace {

struct Appender {
  void operator()(std::string_view text) const { pieces.push_back({std::string(text), false}); }
  void operator()(std::int64_t number) const { (*this)(std::to_string(number)); }
  void operator()(std::uint64_t number) const { (*this)(std::to_string(number)); }
  void operator()(Option option) const { pieces.push_back({option.name, true}); }
  void operator()(Place place) const {
    (*this)("line " + std::to_string(place.line));
    if (place.column > 0) (*this)(", column " + std::to_string(place.column));
  }
  void operator()(const Message* other) const {
    pieces.insert(pieces.end(), other->pieces().begin(), other->pieces().end());
  }

  std::vector<Message::Piece>& pieces;
};

}  // namespace

Message::Message(std::initializer_list<Part> parts) {
  for (const Part& part : parts) std::visit(Appender{pieces_}, part.value);
}

std::string Message::text() const {
  std::string whole;
  for (const Piece& piece : pieces_) whole += (piece.is_option ? "the option " : "") + piece.text;
  return whole;
}

Message placed(Place place, const Message& cause) {
  return place.line > 0 ? Message{place, ": ", cause} : cause;
}

std::string joined(std::initializer_list<Message::Part> parts) { return Message(parts).text(); }

void throw_invalid(std::initializer_list<Message::Part> parts) {
  throw std::invalid_argument(joined(parts));
}

void throw_input_error(Fault kind, Place place, std::initializer_list<Message::Part> parts) {
  throw InputError(kind, place, Message(parts));
}

std::string vertices(std::int64_t count) {
  return message(count, count == 1 ? " vertex" : " vertices");
}

}  // namespace detail

InputError::InputError(Kind kind, Place place, const detail::Message& cause)
    : std::invalid_argument(detail::placed(place, cause).text()),
      kind_(kind),
      place_(place),
      cause_(std::make_shared<detail::Message>(cause)) {}

}  // namespace polyatree
