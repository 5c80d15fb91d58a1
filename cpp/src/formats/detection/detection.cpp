// Tells the format of a text from its head.

#include "formats/detection/detection.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/arrays.hpp"
#include "formats/detection/dialect.hpp"
#include "formats/nauty.hpp"

namespace polyatree::detail {
namespace {

constexpr std::ptrdiff_t most_titles = 5;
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

bool is_mostly_numbers(const Line& line) {
  const std::vector<std::string> all = words(line.text);
  const auto numbers = static_cast<std::size_t>(std::count_if(all.begin(), all.end(), is_number));
  return 2 * numbers > all.size();
}

/// Whether round brackets do not match, or hold a comma with no blank after it, as no prose does.
bool has_stray_brackets(const std::string& text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size() && depth >= 0; ++at) {
    depth += (text[at] == '(') - (text[at] == ')');
    if (depth > 0 && text[at] == ',' && text[at + 1] != ' ') return true;
  }
  return depth != 0;
}

/// Whether a tree in Newick starts or ends in the line, outside the quotes of a table.
bool holds_newick(const Line& line) {
  const std::string text = line.text.substr(0, line.text.find('"'));
  if (contains(text, ")") && text.find(';') + 1 == line.text.size()) return true;
  return (contains(text, "((") || contains(text, "\t(")) && has_stray_brackets(text);
}

/// Newick that starts with a comment, or with a tree of one vertex.
bool is_newick_without_bracket(const Lines& lines) {
  const std::string& text = lines[0].text;
  const auto any = [&](auto test) { return std::any_of(lines.begin(), lines.end(), test); };
  if (text[0] == '[')
    return any([](const Line& line) { return line.text.find_first_of("(;") != npos; });
  if (text[0] == '\'') return any([](const Line& line) { return line.text.back() == ';'; });
  return text.find_first_of(";,\t") + 1 == text.size() && text.back() == ';' &&
         (lines.size() == 1 || is_among(lines[1].text[0], "(['") ||
          lines[1].text.find(';') + 1 == lines[1].text.size());
}

/// PHYLIP and PAML start a file with the numbers of its taxa and trees.
bool is_tree_count(const Lines& lines) {
  return lines.size() > 1 && lines[1].text[0] == '(' &&
         lines[0].text.find_first_not_of("0123456789 \t") == npos &&
         words(lines[0].text).size() <= 2;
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

/// Whether the line is words, and cannot be damaged data of the format below it.
bool is_title(const Line& line, Format below) {
  const std::string& text = line.text;
  const auto c = static_cast<unsigned char>(text[0]);
  if (!(is_letter(c) || c == '"' || c == '%' || c >= 0x80) || contains(text, "[")) return false;
  if (below == Format::graph6) return contains(text, " ");
  return !has_stray_brackets(text) && (below == Format::parents || text.back() != ';');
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

/// Whether sizes and pairs of numbers alternate. One such tree is an edge list with a count, and
/// no array of one entry has a number above 1.
bool are_contest_trees(const Lines& lines) {
  std::array<std::size_t, 4> with_words{};
  for (const Line& line : lines) {
    if (line.text.find_first_not_of("0123456789 \t") != npos) return false;
    ++with_words[std::min<std::size_t>(words(line.text).size(), 3)];
  }
  return plain_number(lines[0].text) > 1 && with_words[1] > 1 && with_words[2] > 0 &&
         with_words[3] == 0;
}

/// What the head of a text is. No format means numbers that may be parents or levels.
struct Guess {
  std::optional<Format> format;
  Lines titles;
  Lines data;
};

/// The first lines of data of any format but edges, if only titles stand above them.
Guess after_titles(const Lines& lines) {
  for (auto start = lines.begin(); start != lines.end() && start - lines.begin() <= most_titles;
       ++start) {
    const Lines data(start, lines.end());
    const std::optional<Format> found = opening(data);
    if (!found) continue;
    const bool is_counted = start - lines.begin() == 1 && is_tree_count(lines);
    if (!is_counted && !std::all_of(lines.begin(), start,
                                    [&](const Line& line) { return is_title(line, *found); }))
      break;
    return {found, Lines(lines.begin(), start), data};
  }
  return {std::nullopt, {}, lines};
}

Guess guess(const Lines& lines, Input& input, const ReadOptions& options) {
  Guess found = after_titles(lines);
  const bool is_array = found.format == Format::parents;
  if (found.format && !is_array && found.titles.empty()) return found;
  const bool is_table =
      options.header || options.delimiter || find_dialect(input, options).columns.known_ends == 2;
  if (!is_table && are_contest_trees(lines)) return {Format::contest, {}, lines};
  if (!is_table && !found.format && std::any_of(lines.begin(), lines.end(), holds_newick)) {
    return {Format::newick, {}, lines};
  }
  if (is_table || !found.format || (is_array && are_edges(found.data)) ||
      (found.format == Format::graph6 && !is_graph6(lines.back().text))) {
    return {Format::edges, {}, lines};
  }
  if (is_array) found.format.reset();
  return found;
}

/// Refuses a format that is not ours, or reads it as a table. One that was given is tried first.
void heed_signature(Reading& reading, const Line& line) {
  ReadOptions& options = reading.options;
  const Signature other = signature_of(reading.input.ahead(head_size), line.text);
  if (other.name == nullptr || options.columns) return;
  if (other.child == 0) {
    if (!options.format) refuse_format(other.name);
    reading.other_format = other.name;
  } else if (!options.format) {
    options.columns = {other.child, other.parent};
    reading.assume({"this is taken as ", other.name, ", with children in column ", other.child,
                    " and parents in column ", other.parent, "; ", Option{"columns"},
                    " sets others"});
  }
}

}  // namespace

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

std::unique_ptr<Parser> choose_parser(Reading& reading) {
  Input& input = reading.input;
  const ReadOptions& options = reading.options;
  if (options.format == Format::nexus) return entry_of(Format::nexus).make_parser();
  if (!options.columns && is_nexus(input.ahead(head_size))) {
    // The extension .tre serves both.
    const bool may_be =
        options.format ? options.format == Format::newick : !options.header && !options.delimiter;
    if (may_be) return entry_of(Format::nexus).make_parser();
    reading.error_suffix = {" (it looks like NEXUS)"};
  }
  Lines lines = first_lines(input.ahead(head_size));
  if (lines.empty() && !options.format && input.ahead(head_size).size() == head_size) {
    reading.find_record();
    lines = first_lines(input.ahead(head_size));
  }
  if (!lines.empty()) heed_signature(reading, lines[0]);
  if (options.format == Format::edges || options.columns || lines.empty()) {
    return entry_of(options.format.value_or(Format::edges)).make_parser();
  }

  Guess found = options.format ? after_titles(lines) : guess(lines, input, options);
  for (const Line& title : found.titles) {
    reading.assume({title.place, " is taken as a title"});
    reading.find_record();
    input.skip_line();
  }
  reading.is_column = is_column(found.data);
  if (options.format) return entry_of(*options.format).make_parser();
  if (!found.format) {
    reading.error_suffix = {" (", Option{"format"}, " says what the numbers mean)"};
    return array_parser(std::nullopt);
  }
  if (found.format == Format::parens) {
    reading.find_record();
    found.format = newick_or_parens(input);
  } else if (found.format == Format::edges && plain_number(lines[0].text) > 0) {
    reading.error_suffix = {" (it is read as edges, unless ", Option{"format"},
                            " says otherwise, such as contest for several trees)"};
  } else if (found.format == Format::edges || found.format == Format::newick ||
             found.format == Format::contest) {
    reading.error_suffix = {" (it is read as ", format_name(*found.format), ", unless ",
                            Option{"format"}, " says otherwise)"};
  }
  return entry_of(*found.format).make_parser();
}

bool reads_as_pairs(std::string_view head) try {
  Input input(text_source(head));
  const Lines lines = first_lines(input.ahead(head_size));
  if (lines.empty() || is_nexus(head) || signature_of(head, lines[0].text).name != nullptr)
    return false;
  const Dialect dialect = find_dialect(input, {});
  return guess(lines, input, {}).format == Format::edges && dialect.delimiter == ' ' &&
         !dialect.has_header && dialect.first_line == 1;
} catch (const InputError&) {
  return false;
}

}  // namespace polyatree::detail
