#pragma once

// The property that fuzzing checks: any text is either refused with its line, or gives trees that
// every format writes and reads back.

#include <algorithm>
#include <cmath>
#include <iterator>
#include <polyatree/polyatree.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace fuzz {

using namespace polyatree;

inline void require(bool holds, const std::string& text) {
  if (!holds) throw std::logic_error("the property fails for: " + text);
}

inline std::string shape(const Tree& tree) { return canonical_form(tree); }
inline std::string shape(const Forest& forest) { return canonical_form(forest.with_root()); }

inline Names sorted_names(Names names) {
  names.erase(std::remove(names.begin(), names.end(), std::nullopt), names.end());
  std::sort(names.begin(), names.end());
  return names;
}

inline std::vector<double> sorted_lengths(const IndexVectors& tree) {
  std::vector<double> lengths;
  std::copy_if(tree.lengths().begin(), tree.lengths().end(), std::back_inserter(lengths),
               [](double length) { return !std::isnan(length); });
  std::sort(lengths.begin(), lengths.end());
  return lengths;
}

/// Each vertex but the root is an outgroup, unless it has all the leaves.
inline void check_rooting(const Named<Tree>& named, Vertex vertex) {
  require(rerooted(named, vertex).tree.root() == vertex, "rerooting");
  try {
    const Tree tree = rooted_above(named, {&vertex, 1}).tree;
    require(tree.children(tree.root()).size() == 2, "rooting");
  } catch (const std::invalid_argument& error) {
    const std::string what = error.what();
    require(what.find("all the leaves") != std::string::npos ||
                what.find("infinite") != std::string::npos,
            what);
  }
}

template <class Member>
void check_round_trip(const Named<Member>& named, Format format, bool tell_format,
                      char delimiter = ' ') {
  std::string text;
  Writer writer([&](std::string_view piece) { text += piece; }, format, {false, true, delimiter});
  writer.write(named.tree, named.names);
  writer.flush();
  ReadOptions options;
  if (tell_format) options.format = format;
  const std::vector<Named<Member>> back = loads<Member>(text, options);
  require(back.size() == 1 && back[0].tree.size() == named.tree.size(), text);
  if (format == Format::sparse6 || format == Format::graph6 || format == Format::contest) {
    return require(dumps(back[0].tree, Format::sparse6) == dumps(named.tree, Format::sparse6),
                   text);
  }
  require(shape(back[0].tree) == shape(named.tree), text);
  if (format == Format::newick || format == Format::nexus) {
    require(sorted_lengths(back[0].tree) == sorted_lengths(named.tree), text);
  } else if (format != Format::edges) {
    return;
  }
  Names names = back[0].names;
  if (format == Format::edges && delimiter == ' ' && names.empty() && !named.names.empty()) {
    // Between blanks, the names 0 to n - 1 become the numbers of their vertices.
    for (Vertex v = 0; v < named.tree.size(); ++v) names.emplace_back(std::to_string(v));
  }
  require(sorted_names(names) == sorted_names(named.names), text);
}

template <class Member>
void check_text(std::string_view text, const ReadOptions& options) {
  std::vector<Named<Member>> all;
  try {
    all = loads<Member>(text, options);
  } catch (const std::invalid_argument& error) {
    return require(std::string_view(error.what()).substr(0, 5) == "line ", error.what());
  }
  if (all.empty() || all.back().tree.size() > 1000) return;
  for (const Format format : {Format::newick, Format::nexus, Format::edges, Format::parents,
                              Format::levels, Format::parens, Format::sparse6}) {
    check_round_trip(all.back(), format, format == Format::levels || text.size() % 2 == 0);
  }
  check_round_trip(all.back(), Format::edges, text.size() % 2 == 0,
                   text.size() % 3 == 0 ? ',' : '\t');
  check_round_trip(all.back(), text.size() % 2 == 0 ? Format::contest : Format::graph6, true);
  dumps(all.back().tree, Format::dot, all.back().names);
  if constexpr (std::is_same_v<Member, Tree>) {
    check_rooting(all.back(), static_cast<Vertex>(text.size() % all.back().tree.size()));
  }
}

/// The first byte chooses the options, and the rest is the text.
inline void check_input(std::string_view input) {
  if (input.empty()) return;
  const auto choice = static_cast<unsigned char>(input[0]);
  ReadOptions options;
  if (choice % 16 < static_cast<int>(Format::dot))
    options.format = static_cast<Format>(choice % 16);
  if (choice % 16 == 8) options.columns = {2, 1};
  if (choice % 16 == 9) options.columns = {"a", "b"};
  if (choice % 16 == 10) options.format = Format::contest;
  if (choice % 16 == 11) options.format = Format::nexus;
  if (choice % 16 == 12) {  // Random bytes would seldom get as far as a tree.
    const std::string start = "#NEXUS begin trees; translate 1 a, 2 'b', c d; tree t = ";
    return check_text<Tree>(start + std::string(input.substr(1)), options);
  }
  if (choice >= 128) options.header = (choice & 32) != 0;
  (choice & 16 ? check_text<Forest> : check_text<Tree>)(input.substr(1), options);
}

}  // namespace fuzz
