// The public readers and writers.

#include <array>
#include <istream>
#include <ostream>
#include <polyatree/formats.hpp>
#include <type_traits>

#include "formats/parsers.hpp"
#include "formats/table.hpp"
#include "formats/writers.hpp"

namespace polyatree {

using namespace detail;

namespace {

struct Entry {
  const char* name;
  void (*write)(const Item&, Writing&);
};

const Entry& entry(Format format) {
  static constexpr std::array<Entry, 8> entries{{{"newick", write_newick},
                                                 {"parents", write_parents},
                                                 {"edges", write_edges},
                                                 {"levels", write_levels},
                                                 {"parens", write_parens},
                                                 {"sparse6", write_sparse6},
                                                 {"graph6", nullptr},
                                                 {"dot", write_dot}}};
  return entries.at(static_cast<std::size_t>(format));
}

void check_delimiter(char delimiter) {
  if (is_among(delimiter, delimiters)) return;
  reject("the delimiter is ", shown({&delimiter, 1}),
         ", but must be a space, a tab, a comma, a semicolon or |");
}

Source stream_source(std::istream& stream) {
  if (!stream) throw std::ios_base::failure("the stream cannot be read");
  return [&stream](char* buffer, std::size_t size) {
    stream.read(buffer, static_cast<std::streamsize>(size));
    if (stream.bad()) throw std::ios_base::failure("the stream cannot be read");
    return static_cast<std::size_t>(stream.gcount());
  };
}

Sink stream_sink(std::ostream& stream) {
  return [&stream](std::string_view text) {
    if (!(stream << text)) throw std::ios_base::failure("the stream cannot be written");
  };
}

template <class Member>
Member built(const Reading& reading) {
  try {
    return Member(reading.parent);
  } catch (const std::invalid_argument& error) {
    fail(reading.start, reading.one_based ? "with 1 taken from every number, " : "", error.what());
  }
}

void write_item(const Item& item, Writing& writing) {
  const auto size = static_cast<std::size_t>(item.vectors.size());
  if (!item.names.empty() && item.names.size() != size) {
    reject("there are ", item.names.size(), " names for ", vertices(item.vectors.size()));
  }
  if (writing.options.single && writing.written > 0) reject("a single tree was announced");
  entry(writing.format).write(item, writing);
  ++writing.written;
}

}  // namespace

const char* format_name(Format format) { return entry(format).name; }

bool Reading::find_record() {
  for (input.skip_space(); input.at_comment(); input.skip_space()) {
    notes.dropped.insert("comments");
    input.skip_line();
  }
  return input.peek() != Input::end;
}

template <class Member>
Reader<Member>::Reader(Source source, const ReadOptions& options)
    : reading_(
          std::make_unique<Reading>(std::move(source), options, std::is_same_v<Member, Forest>)) {
  if (options.format == Format::dot) reject("dot can be written, but not read");
  if (options.delimiter) check_delimiter(*options.delimiter);
}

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
  Reading& reading = *reading_;
  if (std::exchange(reading.stopped, true)) return std::nullopt;
  try {
    if (!parser_) parser_ = choose_parser(reading);
    reading.parent.clear();
    reading.names.clear();
    if (!parser_->next(reading)) return std::nullopt;
    Named<Member> named{built<Member>(reading), std::move(reading.names)};
    reading.stopped = false;
    return named;
  } catch (const std::invalid_argument& error) {
    reject(error.what(), reading.error_suffix);
  }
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

template class Reader<Tree>;
template class Reader<Forest>;
template std::vector<Named<Tree>> loads(std::string_view, const ReadOptions&);
template std::vector<Named<Forest>> loads(std::string_view, const ReadOptions&);

Writer::Writer(Sink sink, Format format, const WriteOptions& options)
    : writing_(std::make_unique<Writing>(std::move(sink), format, options)) {
  if (entry(format).write == nullptr) reject(format_name(format), " can be read, but not written");
  check_delimiter(options.delimiter);
}

Writer::Writer(std::ostream& stream, Format format, const WriteOptions& options)
    : Writer(stream_sink(stream), format, options) {}

Writer::Writer(Writer&&) noexcept = default;
Writer& Writer::operator=(Writer&&) noexcept = default;
Writer::~Writer() = default;

void Writer::write(const Tree& tree, const Names& names) {
  const Vertex root = tree.root();
  write_item({tree, {&root, 1}, names}, *writing_);
}

void Writer::write(const Forest& forest, const Names& names) {
  const std::vector<Vertex> roots = forest.roots();
  write_item({forest, roots, names}, *writing_);
}

void Writer::flush() { writing_->out.flush(); }

}  // namespace polyatree
