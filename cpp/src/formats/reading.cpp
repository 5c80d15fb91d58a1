#include "formats/reading.hpp"

#include <istream>
#include <type_traits>
#include <utility>

#include "formats/detection/detection.hpp"
#include "formats/tables/rows.hpp"
#include "tree/lengths.hpp"

namespace polyatree {

using namespace detail;

namespace {

Source stream_source(std::istream& stream) {
  if (!stream) throw std::ios_base::failure("the stream cannot be read");
  return [&stream](char* buffer, std::size_t size) {
    stream.read(buffer, static_cast<std::streamsize>(size));
    if (stream.bad()) throw std::ios_base::failure("the stream cannot be read");
    return static_cast<std::size_t>(stream.gcount());
  };
}

template <class Member>
Member built(const Reading& reading, Shelf<Member>& shelf) {
  try {
    return shelf.make(reading.parent);
  } catch (const InputError& error) {
    fail(error.kind(), at_entry(error.place().entry, reading.start),
         reading.one_based ? "with 1 taken from every number, " : "", error.cause());
  }
}

}  // namespace

Reading::Reading(Source source, ReadOptions chosen, bool as_forests)
    : input(std::move(source)), options(std::move(chosen)), forests(as_forests) {
  if (options.format && entry_of(*options.format).make_parser == nullptr) {
    reject(format_name(*options.format), " can be written, but not read");
  }
  if (options.columns && options.format && options.format != Format::edges) {
    reject("columns belong to edges, but the format is ", format_name(*options.format));
  }
  if (options.delimiter) check_delimiter(*options.delimiter);
}

template <class Member>
std::optional<Member> Reading::next(Shelf<Member>& shelf) {
  if (std::exchange(stopped, true)) return std::nullopt;
  try {
    if (!parser) parser = choose_parser(*this);
    parent.clear();
    names = {};
    lengths = {};
    if (!parser->next(*this)) return std::nullopt;
    std::optional<Member> member = built(*this, shelf);
    if (!lengths.empty()) {
      lengths.resize(parent.size(), no_length);
      member = member->with_lengths(std::move(lengths));
    }
    stopped = false;
    return member;
  } catch (const InputError& error) {
    if (other_format != nullptr) refuse_format(other_format);
    fail(error.kind(), error.place(), error.cause(), error_suffix);
  }
}

void Reading::assume(const Message& what) {
  const Message note = assumptions.size() < 10 ? what : Message{"more is assumed than is listed"};
  if (notes.assumed.insert(note.text()).second) assumptions.push_back(note);
}

bool Reading::find_record() {
  for (input.skip_space(); input.at_comment(); input.skip_space()) {
    drop("comments");
    input.skip_line();
  }
  return input.peek() != Input::end;
}

// A vertex without edges takes no room in the text, so a few bytes could ask for gigabytes.
void detail::check_edge_count(Vertex size, std::int64_t edges, const Reading& reading) {
  constexpr std::int64_t most_isolated_vertices = 1 << 20;
  const std::string_view but = ", but has only ";
  if (!reading.forests && edges + 1 < size) {
    fail_as_forest(reading.start, "the line declares ", vertices(size), but, edges,
                   " edges, so it is truncated or has a second component");
  }
  if (size > (2 * edges) + most_isolated_vertices) {
    fail(reading.start, "the line declares ", vertices(size), but, edges,
         " edges, and the limit is two vertices an edge and ", most_isolated_vertices, " more");
  }
}

template <class Member>
Reader<Member>::Reader(Source source, const ReadOptions& options)
    : reading_(
          std::make_unique<Reading>(std::move(source), options, std::is_same_v<Member, Forest>)) {}

template <class Member>
Reader<Member>::Reader(std::istream& stream, const ReadOptions& options)
    : Reader(stream_source(stream), options) {}

template <class Member>
Reader<Member>::Reader(Reader&&) noexcept = default;
template <class Member>
Reader<Member>& Reader<Member>::operator=(Reader&&) noexcept = default;
template <class Member>
Reader<Member>::~Reader() = default;

template <class Member>
std::optional<Named<Member>> Reader<Member>::next() {
  Shelf<Member> own;
  std::optional<Member> member = reading_->next(own);
  if (!member) return std::nullopt;
  Names names = reading_->names.expanded(member->size());
  return Named<Member>{std::move(*member), std::move(names)};
}

template <class Member>
const ReadNotes& Reader<Member>::notes() const {
  return reading_->notes;
}

template <class Member>
std::vector<Named<Member>> loads(std::string_view text, const ReadOptions& options) {
  Reader<Member> reader(text_source(text), options);
  std::vector<Named<Member>> all;
  while (auto named = reader.next()) all.push_back(std::move(*named));
  return all;
}

template std::optional<Tree> Reading::next(Shelf<Tree>&);
template std::optional<Forest> Reading::next(Shelf<Forest>&);
template class Reader<Tree>;
template class Reader<Forest>;
template std::vector<Named<Tree>> loads(std::string_view, const ReadOptions&);
template std::vector<Named<Forest>> loads(std::string_view, const ReadOptions&);

}  // namespace polyatree
