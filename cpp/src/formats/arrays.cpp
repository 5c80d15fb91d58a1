// Rows of integers: parent arrays and level sequences.

#include "formats/arrays.hpp"

#include <algorithm>
#include <cmath>

#include "formats/levels.hpp"
#include "formats/writing.hpp"

namespace polyatree::detail {
namespace {

bool ends_number(int c) { return c <= ' ' || c == ',' || c == ';' || c == ']' || c == '"'; }

/// Any spelling of an integer, such as the 1.000e+00 of numpy.savetxt.
Vertex read_unusual_integer(Input& input) {
  const Place start = input.place();
  std::string word;
  while (!ends_number(input.peek()) && word.size() < 64) word += input.take();
  if (word.empty()) fail(start, "expected a number, but found ", input.found());
  const std::optional<double> value = whole_number(word);
  if (!value || !ends_number(input.peek())) fail(start, shown(word), " is no integer");
  if (std::abs(*value) > max_vertices) fail(start, word, " is past the limit of ", max_vertices);
  return static_cast<Vertex>(*value);
}

}  // namespace

Vertex read_integer(Input& input) {
  const std::string_view text = input.ahead(10);
  const std::size_t first = text.size() > 1 && text[0] == '-';
  std::size_t length = first;
  std::int64_t value = 0;
  for (; length < text.size() && is_digit(text[length]); ++length) {
    value = (10 * value) + (text[length] - '0');
  }
  if (length == first || length == text.size() ||
      !ends_number(static_cast<unsigned char>(text[length]))) {
    return read_unusual_integer(input);
  }
  input.skip_bytes(length);
  return static_cast<Vertex>(first == 1 ? -value : value);
}

namespace {

/// Appends the numbers of a line, or of a list in square brackets, which may span lines.
void read_numbers(Input& input, std::vector<Vertex>& values) {
  const Place start = input.place();
  bool in_list = false;
  while (input.skip("[")) in_list = true;
  int separators = 1;  // Since the last number. Two enclose an empty cell.
  for (int c = input.peek(); in_list ? c != ']' : !input.at_line_end(); c = input.peek()) {
    if (c == ' ') {
      input.skip();
    } else if (c == ',' || c == ';') {
      separators = std::min(separators + 1, 2);
      input.skip();
    } else if (c == '\t' || c == '"' || is_line_break(c)) {
      input.take();
    } else if (c == Input::end) {
      fail(Fault::truncated, start, "this list is never closed, so the file may be truncated");
    } else {
      if (std::exchange(separators, 0) > 1) fail(input.place(), "an entry before this is empty");
      append(values, read_integer(input), input);
    }
  }
  while (is_among(input.peek(), "], \t")) input.skip();
  if (!input.at_line_end() && input.peek() != '[') {
    fail(input.place(), input.found(), " follows the end of the list");
  }
}

class ArrayParser : public Parser {
 public:
  explicit ArrayParser(std::optional<Format> format) : format_(format) {}

  bool next(Reading& reading) override {
    if (!read_row(reading)) return false;
    if (rows_++ == 0) {
      first_entry_ = row_[0];
      const Vertex least = *std::min_element(row_.begin(), row_.end());
      reading.one_based = least >= 0;
      if (!format_ && least == 1 && first_entry_ == 1) format_ = Format::levels;
      if (!format_ && first_entry_ != 0) format_ = Format::parents;
    }
    if (format_ == Format::levels) {
      if (row_[0] != first_entry_) {
        fail(reading.start, "impossible level sequence: it starts at ", row_[0],
             ", but the first one at ", first_entry_);
      }
      parents_from_levels(row_, reading.forests, reading.start, reading.parent);
    } else if (format_ == Format::parents) {
      take_parents(reading);
    } else {
      take_either(reading);
    }
    return true;
  }

 private:
  bool read_row(Reading& reading) {
    Input& input = reading.input;
    row_.clear();
    while ((row_.empty() || reading.is_column) && reading.find_record()) {
      const std::size_t before = row_.size();
      if (before == 0) reading.start = input.line();
      read_numbers(input, row_);
      if (reading.is_column && row_.size() > before + 1) {
        fail(input.line(), "there are several numbers here, but one on each line above");
      }
    }
    if (row_.empty()) return false;
    // Any start of a level sequence is one too, so only the other lines can betray a cut.
    if (rows_ > 1 && row_.size() < common_size_ && input.peek() == Input::end) {
      fail(Fault::truncated, reading.start,
           "the file seems truncated, since its last line has no line break and ", row_.size(),
           " of the ", common_size_, " entries that every other line has");
    }
    common_size_ = rows_ == 0 || row_.size() == common_size_ ? row_.size() : 0;
    return true;
  }

  void take_parents(Reading& reading) const {
    const Vertex base = reading.one_based ? 1 : 0;
    const auto size = static_cast<Vertex>(row_.size());
    const char* convention = base == 1 ? " (the first array has no -1, so it counts from 1)" : "";
    Vertex roots = 0;
    reading.parent.resize(size);
    for_range(0, size, [&](Vertex v) {
      const Vertex entry = row_[v];
      if (entry < base - 1 || entry - base >= size) {
        fail(at_entry(v, reading.start), "entry ", v + 1, " is ", entry, ", but with ",
             vertices(size), " it must be between ", base - 1, " and ", size - 1 + base,
             convention);
      }
      reading.parent[v] = entry - base;
      if (entry == base - 1 && ++roots > 1 && !reading.forests) {
        fail_as_forest(at_entry(v, reading.start), "entry ", v + 1, " is ", entry,
                       ", the root of a second component", convention);
      }
    });
    if (roots == 0) {
      fail(reading.start, "no entry is ", base == 1 ? "-1 or 0" : "-1",
           ", for the root, so the parents form a cycle");
    }
  }

  /// The parents, or none if the row is no level sequence from 0.
  std::vector<Vertex> row_as_levels(const Reading& reading) const try {
    std::vector<Vertex> parent;
    if (row_[0] == 0) parents_from_levels(row_, reading.forests, reading.start, parent);
    return parent;
  } catch (const InputError&) {
    return {};
  }

  /// A level sequence that starts at 0 is also a parent array that counts from 1.
  void take_either(Reading& reading) {
    const std::vector<Vertex> by_levels = row_as_levels(reading);
    if (by_levels.empty()) {
      format_ = Format::parents;
      reading.error_suffix = {" (it is read as parents, since ", reading.start,
                              " is an impossible level sequence)"};
    }
    take_parents(reading);
    if (!format_ && by_levels != reading.parent) {
      reading.error_suffix = {};
      fail(Fault::ambiguous, reading.start,
           "the format is ambiguous, since this is one tree as a level sequence",
           " and another as a parent array; set ", Option{"format"}, " to levels or parents");
    }
  }

  std::optional<Format> format_;
  std::vector<Vertex> row_;
  std::int64_t rows_ = 0;
  std::size_t common_size_ = 0;
  Vertex first_entry_ = 0;
};

void write_parents(const Item& item, Writing& writing) {
  const View<Vertex> parent = item.vectors.parent();
  for (std::size_t v = 0; v < parent.size(); ++v) {
    writing.out.put(parent[v]);
    writing.out.put(v + 1 < parent.size() ? ' ' : '\n');
  }
}

}  // namespace

std::unique_ptr<Parser> array_parser(std::optional<Format> format) {
  return std::make_unique<ArrayParser>(format);
}

FormatEntry parents_format() {
  return {Format::parents,
          "parents",
          {},
          FormatEntry::numbers | FormatEntry::root,
          [] { return array_parser(Format::parents); },
          write_parents};
}

}  // namespace polyatree::detail
