// As in programming contests: a line with n, and then a line for each edge, counted from 1.

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/arrays.hpp"
#include "formats/graph.hpp"
#include "formats/reading.hpp"
#include "formats/writing.hpp"

namespace polyatree::detail {
namespace {

class ContestParser : public Parser {
 public:
  bool next(Reading& reading) override {
    if (trees_ == 0) start(reading);
    if (!row_) {
      if (declared_ && trees_ != *declared_) {
        fail(Fault::truncated, first_line_, "this line declares ", *declared_, " trees, but ",
             trees_, " follow");
      }
      return false;
    }
    check_size_row(*row_);
    reading.start = row_->place;
    const Vertex size = row_->first;
    if (size < 1) fail(reading.start, "a tree has at least 1 vertex, but this line says ", size);
    read_edges(size, reading);
    check_edge_count(size, static_cast<std::int64_t>(first_.size()), reading);
    const Graph graph{size, first_, second_, [](Vertex v) { return message("vertex ", v + 1); },
                      [&](std::size_t edge) {
                        return edge < lines_.size() ? Place{lines_[edge], 0} : reading.start;
                      }};
    orient(graph, reading.forests, Direction::none, reading.parent);
    ++trees_;
    return true;
  }

 private:
  struct Row {
    Place place;
    Vertex first;
    std::optional<Vertex> second;
  };

  /// A first number that no edge follows may be that of the trees. Above 1 it must be, unless they
  /// are forests.
  void start(Reading& reading) {
    reading.first_number = 1;
    row_ = read_row(reading);
    if (!row_) return;
    first_line_ = row_->place;
    check_size_row(*row_);
    ahead_ = read_row(reading);
    const bool is_bare = ahead_ && !ahead_->second;
    const bool is_count = is_bare && row_->first > 1 && !reading.forests;
    if (is_bare && (row_->first > 1 || ahead_->first > 1)) {
      reading.assume({first_line_, " is taken as the number of ", is_count ? "trees" : "vertices",
                      "; ", Option{"header"}, " says whether it counts the trees"});
    }
    if (!reading.options.header.value_or(is_count)) return;
    declared_ = row_->first;
    advance(reading);
  }

  static void check_size_row(const Row& row) {
    if (row.second) fail(row.place, "a tree starts with a line that has only its size");
  }

  void advance(Reading& reading) {
    row_ = ahead_ ? std::exchange(ahead_, std::nullopt) : read_row(reading);
  }

  /// Keeps one edge more than a tree has, which is enough to show a cycle.
  void read_edges(Vertex size, Reading& reading) {
    first_.clear();
    second_.clear();
    lines_.clear();
    for (advance(reading); row_ && row_->second; advance(reading)) {
      for (const Vertex end : {row_->first, *row_->second}) {
        if (end >= 1 && end <= size) continue;
        fail(row_->place, "there is no vertex ", end, ", since the vertices are 1 to ", size);
      }
      if (first_.size() == static_cast<std::size_t>(size)) continue;
      append(first_, row_->first - 1, reading.input);
      append(second_, *row_->second - 1, reading.input);
      append(lines_, row_->place.line, reading.input);
    }
  }

  static std::optional<Row> read_row(Reading& reading) {
    if (!reading.find_record()) return std::nullopt;
    Input& input = reading.input;
    const auto has_more = [&] {
      input.skip_blanks();
      return !input.at_line_end();
    };
    Row row{input.line(), read_integer(input), std::nullopt};
    if (has_more()) row.second = read_integer(input);
    if (has_more()) {
      reading.drop("further columns");
      input.skip_line();
    }
    return row;
  }

  std::optional<Row> row_;
  std::optional<Row> ahead_;
  Place first_line_;
  std::int64_t trees_ = 0;
  std::optional<Vertex> declared_;
  std::vector<Vertex> first_;
  std::vector<Vertex> second_;
  std::vector<std::int64_t> lines_;
};

void write_contest(const Item& item, Writing& writing) {
  TextWriter& out = writing.out;
  const View<Vertex> parent = item.vectors.parent();
  out.put(item.vectors.size());
  out.put('\n');
  for (Vertex place = 0; place < item.vectors.size(); ++place) {
    const Vertex v = item.lower_end(place);
    if (parent[v] == no_vertex) continue;
    out.put(1 + (item.is_turned(place) ? v : parent[v]));
    out.put(' ');
    out.put(1 + (item.is_turned(place) ? parent[v] : v));
    out.put('\n');
  }
}

}  // namespace

FormatEntry contest_format() {
  return {Format::contest,          "contest",    {}, FormatEntry::numbers,
          parser_of<ContestParser>, write_contest};
}

}  // namespace polyatree::detail
