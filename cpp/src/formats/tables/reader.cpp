// Edge lists: from rows to trees.

#include <set>

#include "formats/reading.hpp"
#include "formats/tables/edge_set.hpp"
#include "formats/tables/writer.hpp"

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
    if (dialect_.columns.tree && plain_number(key) != trees_++) reading.drop("the names of trees");
    EdgeSet edges(reading, dialect_);
    do {
      check_columns(reading, edges.empty());
      edges.add(row_);
      advance(reading);
    } while (has_row_ && (!dialect_.columns.tree || tree_key() == key));
    edges.finish();
    return true;
  }

 private:
  void start(Reading& reading) {
    dialect_ = find_dialect(reading.input, reading.options);
    if (dialect_.columns.known_ends == 2) reading.error_suffix = {};
    for (const Row& title : dialect_.titles) reading.assume({title.place, " is taken as a title"});
    if (dialect_.doubtful) reading.assume({dialect_.doubtful->place, " is taken as a header"});
    while (reading.input.line().line < dialect_.first_line && reading.input.peek() != Input::end) {
      if (reading.input.at_comment()) reading.drop("comments");
      reading.input.skip_line();
    }
    advance(reading);
    if (!has_row_ && dialect_.has_header) {
      fail(Fault::truncated, reading.input.line(),
           "no edge follows the header, so the file may be truncated");
    }
  }

  void advance(Reading& reading) {
    while (true) {
      has_row_ = read_row(reading.input, dialect_.delimiter, row_);
      if (has_row_ && row_.ends_in_comment) reading.drop("comments");
      if (!has_row_ || !row_.is_comment) return;
      if (row_.place.line > 1 || !dialect_.has_header) reading.drop("comments");
    }
  }

  std::string tree_key() const {
    const std::optional<std::size_t> column = dialect_.columns.tree;
    return column && *column < row_.fields.size() ? row_.fields[*column].text : "";
  }

  /// Between the trees of a file, the columns may change.
  bool is_new_header() {
    const std::optional<Columns> columns =
        tree_key() == "tree" ? named_columns(row_) : std::nullopt;
    if (columns) dialect_.columns = *columns;
    return columns.has_value();
  }

  void check_columns(Reading& reading, bool is_first) {
    const Columns& columns = dialect_.columns;
    const std::vector<Field>& fields = row_.fields;
    if (fields.size() <= columns.second ||
        (fields.size() <= columns.first && (reading.options.columns || !is_root_row()))) {
      reading.input.skip_space();
      const bool is_lone = is_first && !dialect_.has_header && reading.input.peek() == Input::end;
      if (!is_lone || !reading.options.format) {
        fail(row_.place, "an edge needs two ends, but the row ", shown(fields[0].text),
             " stops short");
      }
    }
    for (std::size_t at = 0; at < fields.size(); ++at) {
      const std::string& text = fields[at].text;
      if (at == columns.first || at == columns.second || text.empty() || at == columns.tree ||
          at == columns.first_name || at == columns.second_name || at == columns.length) {
        continue;
      }
      const bool is_expected =
          dialect_.has_header || reading.options.columns || is_number(text) || text[0] == '{';
      if (at >= columns.count || !is_expected) {
        fail(row_.place, shown(text), " is one field too many; a name needs double quotes if it",
             " holds the delimiter, and a further column of text needs a header or ",
             Option{"columns"});
      }
      if (text != "{}") reading.drop("further columns");
    }
  }

  /// A root's row may stop before a last column of parents.
  bool is_root_row() const {
    return dialect_.columns.first_is_parent && row_.fields.size() == dialect_.columns.first;
  }

  bool started_ = false;
  Dialect dialect_;
  Row row_;
  bool has_row_ = false;
  SeenKeys seen_;
  std::int64_t trees_ = 0;
};

}  // namespace

FormatEntry edges_format() {
  return {Format::edges,
          "edges",
          {"edgelist", "csv", "tsv"},
          FormatEntry::names | FormatEntry::numbers | FormatEntry::root | FormatEntry::lengths,
          parser_of<EdgesParser>,
          write_edges,
          true};
}

}  // namespace polyatree::detail
