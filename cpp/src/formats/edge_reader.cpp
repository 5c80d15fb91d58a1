// Edge lists: from rows to trees.

#include <set>

#include "formats/edge_set.hpp"
#include "formats/parsers.hpp"
#include "formats/table.hpp"

namespace polyatree::detail {
namespace {

/// The values of the column "tree" so far. Consecutive numbers take no memory.
class SeenKeys {
 public:
  /// False if the key was there already.
  bool insert(const std::string& key) {
    const Vertex number = plain_number(key);
    if (number == no_vertex) return others_.insert(key).second;
    if (begin_ == end_) begin_ = end_ = number;
    if (number != end_) return (number < begin_ || number > end_) && others_.insert(key).second;
    ++end_;
    return others_.count(key) == 0;
  }

 private:
  std::int64_t begin_ = 0;
  std::int64_t end_ = 0;
  std::set<std::string> others_;
};

class EdgesParser : public Parser {
 public:
  bool next(Reading& reading) override {
    if (!std::exchange(started_, true)) start(reading);
    while (has_row_ && is_new_header()) advance(reading);
    if (!has_row_) return false;
    reading.start = row_.place;
    const std::string key = tree_key();
    if (!seen_.insert(key)) {
      fail(row_.place, "the tree ", shown(key), " had rows before, but they must stand together");
    }
    EdgeSet edges(reading, layout_);
    do {
      check_columns(reading, edges.empty());
      edges.add(row_);
      advance(reading);
    } while (has_row_ && (!layout_.columns.tree || tree_key() == key));
    edges.finish();
    return true;
  }

 private:
  void start(Reading& reading) {
    layout_ = find_layout(reading.input, reading.options);
    if (layout_.columns.known_ends == 2) reading.error_suffix.clear();
    for (const Place title : layout_.titles) reading.assume(shown(title) + " is taken as a title");
    if (layout_.doubtful) reading.assume(shown(layout_.doubtful->place) + " is taken as a header");
    while (reading.input.line().line < layout_.first_line && reading.input.peek() != Input::end) {
      reading.input.skip_line();
    }
    advance(reading);
    if (!has_row_ && layout_.has_header) {
      fail(reading.input.line(), "no edge follows the header, so the file may be truncated");
    }
  }

  void advance(Reading& reading) {
    while (true) {
      has_row_ = read_row(reading.input, layout_.delimiter, row_);
      if (!has_row_ || !row_.is_comment) return;
      if (row_.place.line > 1 || !layout_.has_header) reading.notes.dropped.insert("comments");
    }
  }

  std::string tree_key() const {
    const std::optional<std::size_t> column = layout_.columns.tree;
    return column && *column < row_.fields.size() ? row_.fields[*column].text : "";
  }

  /// Between the trees of a file, the columns may change.
  bool is_new_header() {
    const std::optional<Columns> columns =
        tree_key() == "tree" ? named_columns(row_) : std::nullopt;
    if (columns) layout_.columns = *columns;
    return columns.has_value();
  }

  void check_columns(Reading& reading, bool is_first) {
    const Columns& columns = layout_.columns;
    const std::vector<Field>& fields = row_.fields;
    if (fields.size() <= columns.second || (fields.size() <= columns.first && !is_root_row())) {
      reading.input.skip_space();
      const bool is_lone = is_first && !layout_.has_header && reading.input.peek() == Input::end;
      if (!is_lone || !reading.options.format) {
        fail(row_.place, "an edge needs two ends, but the row ", shown(fields[0].text),
             " stops short");
      }
    }
    for (std::size_t at = 0; at < fields.size(); ++at) {
      const std::string& text = fields[at].text;
      if (at == columns.first || at == columns.second || text.empty() || at == columns.tree ||
          at == columns.first_name || at == columns.second_name) {
        continue;
      }
      if (at >= columns.count || !(layout_.has_header || is_number(text) || text[0] == '{')) {
        fail(row_.place, shown(text), " is one field too many; a name needs double quotes if it",
             " holds the delimiter, and a further column of text needs a header");
      }
      if (text != "{}" && !std::exchange(has_extras_, true)) {
        reading.notes.dropped.insert("further columns");
      }
    }
  }

  /// A root's row may stop before a last column of parents.
  bool is_root_row() const {
    return layout_.columns.first_is_parent && row_.fields.size() == layout_.columns.first;
  }

  bool started_ = false;
  Layout layout_;
  Row row_;
  bool has_row_ = false;
  bool has_extras_ = false;
  SeenKeys seen_;
};

}  // namespace

std::unique_ptr<Parser> edges_parser() { return std::make_unique<EdgesParser>(); }

}  // namespace polyatree::detail
