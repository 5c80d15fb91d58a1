// Tells the format of a text from its head.

#include <algorithm>
#include <set>

#include "formats/arrays.hpp"
#include "formats/nauty.hpp"
#include "formats/registry.hpp"
#include "formats/tables/dialect.hpp"

namespace polyatree::detail {
namespace {

constexpr std::size_t most_titles = 5;
constexpr auto npos = std::string_view::npos;

struct Line {
  std::string text;  // Without the white space around it.
  Place place;
};
using Lines = std::vector<Line>;

/// The first lines that are neither blank nor comments.
Lines first_lines(std::string_view head) {
  Reading reading(text_source(head), {}, false);
  Lines lines;
  while (lines.size() < 100 && reading.find_record()) {
    Line line{"", reading.input.line()};
    while (!reading.input.at_line_end()) line.text += reading.input.take();
    line.text.erase(line.text.find_last_not_of(" \t") + 1);
    const bool is_cut = head.size() == head_size && reading.input.peek() == Input::end;
    const bool is_empty_row = line.text.size() > 1 && line.text.find_first_not_of(",;\t") == npos;
    if (!(is_cut && !lines.empty()) && !is_empty_row && line.text != ",") lines.push_back(line);
  }
  return lines;
}

std::vector<std::string> words(std::string_view text) {
  // Between tabs or semicolons, a comma is a decimal point.
  const bool has_decimal_commas = text.find_first_of("\t;") < text.find(',');
  const std::string_view separators = has_decimal_commas ? " \t;[]\"" : " \t,;[]\"";
  std::vector<std::string> found;
  for (auto at = text.find_first_not_of(separators); at != npos && found.size() < 100;) {
    const std::size_t stop = std::min(text.find_first_of(separators, at), text.size());
    found.emplace_back(text.substr(at, stop - at));
    at = text.find_first_not_of(separators, stop);
  }
  return found;
}

bool is_mostly_numbers(const Line& line) {
  const std::vector<std::string> all = words(line.text);
  const auto numbers = static_cast<std::size_t>(std::count_if(all.begin(), all.end(), is_number));
  return 2 * numbers > all.size();
}

/// Newick that starts with a comment, or with a tree of one vertex.
bool is_newick_without_bracket(const Lines& lines) {
  const auto any = [&](auto test) { return std::any_of(lines.begin(), lines.end(), test); };
  if (lines[0].text[0] == '[') {
    return any([](const Line& line) { return line.text.find_first_of("(;") != npos; });
  }
  if (lines[0].text[0] == '\'')
    return any([](const Line& line) { return line.text.back() == ';'; });
  return lines[0].text.back() == ';' &&
         lines[0].text.find_first_of(";,\t") + 1 == lines[0].text.size() &&
         (lines.size() == 1 || is_among(lines[1].text[0], "(['") ||
          lines[1].text.find(';') + 1 == lines[1].text.size());
}

/// PHYLIP starts a file with the number of its trees.
bool is_tree_count(const Lines& lines) {
  return lines.size() > 1 && is_number(lines[0].text) && lines[1].text[0] == '(';
}

/// The format whose data can start with these lines. Here parens stands for Newick as well, and
/// parents for any numbers.
std::optional<Format> opening(const Lines& lines) {
  const std::string& text = lines[0].text;
  if (text[0] == '(') return Format::parens;
  if (is_newick_without_bracket(lines)) return Format::newick;
  if (starts_with(text, ">>sparse6<<")) return Format::sparse6;
  if (text[0] == ':' && text.find_first_of(" \t,;") == npos) return Format::sparse6;
  if (starts_with(text, ">>graph6<<") || is_graph6(text)) return Format::graph6;
  if (is_mostly_numbers(lines[0]) && !is_tree_count(lines)) return Format::parents;
  return std::nullopt;
}

bool can_be_title(const Line& line) {
  const auto c = static_cast<unsigned char>(line.text[0]);
  return (is_letter(c) || c == '"' || c == '%' || c >= 0x80) && line.text.find('[') == npos;
}

/// Both can start with any number of "(", so this looks as far as it has to.
Format newick_or_parens(Input& input) {
  std::int64_t depth = 0;
  bool has_closed = false;
  for (std::size_t at = 0, size = 64;; size *= 2) {
    const std::string_view text = input.ahead(size);
    for (; at < text.size(); ++at) {
      const char c = text[at];
      if (c == '(' && has_closed) return Format::parens;
      if (c == '#' && depth == 0) return Format::parens;
      if (!is_among(c, "() \t\r\n\x1a")) return Format::newick;
      has_closed |= c == ')';
      depth += (c == '(') - (c == ')');
    }
    if (text.size() < size) return Format::parens;
  }
}

/// One array with a number on each line, rather than many trees of one vertex.
bool is_column(const Lines& lines) {
  const auto is_single = [](const Line& line) { return words(line.text).size() == 1; };
  const auto differs = [&](const Line& line) { return words(line.text) != words(lines[0].text); };
  return std::all_of(lines.begin(), lines.end(), is_single) &&
         std::any_of(lines.begin(), lines.end(), differs);
}

/// Whether lines of numbers are edges rather than the arrays of trees with 2 or 3 vertices.
bool are_edges(const Lines& lines) {
  using Words = std::vector<std::string>;
  std::set<Words> rows;
  for (const Line& line : lines) rows.insert(words(line.text));
  const auto all = [&](auto test) { return std::all_of(rows.begin(), rows.end(), test); };
  const auto all_among = [&](const std::set<Words>& arrays) {
    return all([&](const Words& row) { return row.size() > 2 || arrays.count(row) > 0; });
  };
  const std::size_t width = words(lines[0].text).size();
  if (lines[0].text[0] == '[' || !all([](const Words& row) { return row.size() <= 3; })) {
    return lines[0].text.back() == '}';
  }
  if (width == 3) {
    const auto is_array = [](const Words& row) {
      const auto is_small = [](const std::string& word) { return word.size() == 1 && word <= "3"; };
      return std::count(row.begin(), row.end(), "-1") > 0 ||
             std::all_of(row.begin(), row.end(), is_small) || starts_with(row[0], "-1.");
    };
    const std::string weight = words(lines[0].text)[2];
    return (lines.size() > 1 || weight[0] == '{' || weight.find_first_of(".,") != npos) &&
           !all(is_array);
  }
  if (rows == std::set<Words>{{"0", "1"}, {"2", "0"}} && lines.size() == 2) {
    fail(Fault::ambiguous, lines[0].place,
         "the format is ambiguous, since this is one tree as an edge list and",
         " two as parent arrays; set ", Option{"format"}, " to edges or parents");
  }
  return !is_column(lines) && !all_among({{"-1"}, {"-1", "0"}, {"1", "-1"}, {"-1", "-1"}}) &&
         !all_among({{"0"}, {"0", "1"}, {"2", "0"}, {"0", "0"}});
}

void refuse_other_formats(std::string_view head) {
  const std::string start = stem(head.substr(0, head.find_first_of("\r\n")).substr(0, 40));
  const bool has_brace = head.substr(0, 80).find('{') != npos;
  const char* other = nullptr;
  if (start == "nexus" && head.find('#') < 4) other = "NEXUS";
  if (starts_with(head, "<?xml")) other = "XML";
  if (starts_with(head, "{")) other = "JSON";
  if (has_brace && (starts_with(head, "digraph ") || starts_with(head, "graph "))) other = "dot";
  if (other != nullptr) fail(Fault::unsupported, {1}, "this is ", other, ", which cannot be read");
}

/// Without a format, that of whichever array fits.
std::unique_ptr<Parser> parser_for(std::optional<Format> format, const Lines& lines,
                                   Reading& reading) {
  reading.is_column = is_column(lines);
  return format ? entry_of(*format).make_parser() : array_parser(std::nullopt);
}

}  // namespace

std::unique_ptr<Parser> choose_parser(Reading& reading) {
  Input& input = reading.input;
  const ReadOptions& options = reading.options;
  refuse_other_formats(input.ahead(head_size));
  Lines lines = first_lines(input.ahead(head_size));
  if (lines.empty() && !options.format && input.ahead(head_size).size() == head_size) {
    reading.find_record();
    lines = first_lines(input.ahead(head_size));
  }
  if (options.format == Format::edges || lines.empty()) {
    return parser_for(options.format.value_or(Format::edges), lines, reading);
  }

  Lines data = lines;
  std::optional<Format> found = opening(data);
  while (!found && data.size() > 1 && lines.size() - data.size() < most_titles &&
         (can_be_title(data[0]) || is_tree_count(data))) {
    data.erase(data.begin());
    found = opening(data);
  }
  if (!options.format) {
    const bool has_titles = data.size() < lines.size();
    const bool has_columns = found == Format::parents || has_titles;
    if (!found || (found == Format::parents && are_edges(data)) ||
        (has_columns && (options.header || options.delimiter)) ||
        (has_columns && find_dialect(input, options).columns.known_ends == 2) ||
        (has_titles && found == Format::graph6 && !is_graph6(data.back().text))) {
      reading.error_suffix = {" (it is read as edges, unless ", Option{"format"},
                              " says otherwise)"};
      return parser_for(Format::edges, data, reading);
    }
  }
  if (!found) data = lines;
  for (std::size_t at = 0; at < lines.size() - data.size(); ++at) {
    reading.assume({lines[at].place, " is taken as a title"});
    reading.find_record();
    input.skip_line();
  }
  if (options.format) return parser_for(options.format, data, reading);
  if (found == Format::parents) {
    reading.error_suffix = {" (", Option{"format"}, " says what the numbers mean)"};
    return parser_for(std::nullopt, data, reading);
  }
  reading.find_record();
  return parser_for(found == Format::parens ? newick_or_parens(input) : found, data, reading);
}

}  // namespace polyatree::detail
