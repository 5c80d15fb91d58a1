#include <algorithm>

#include "formats/detection/detection.hpp"
#include "formats/nauty.hpp"

namespace polyatree::detail {
namespace {

/// Seven numbers: the root's, its type, its place and radius, and -1. Not all are whole, or this
/// could be a parent array.
bool is_swc(std::string_view line) {
  const std::vector<std::string> all = words(line);
  return all.size() == 7 && all[6] == "-1" && contains(line, ".") &&
         std::all_of(all.begin(), all.end(), is_number);
}

}  // namespace

Signature signature_of(std::string_view head, std::string_view line) {
  const std::string word = stem(line.substr(0, line.find_first_of(" \t")).substr(0, 40));
  const auto has_line = [&](std::string_view start) {
    return contains(head, "\n" + std::string(start)) || starts_with(head, start);
  };
  if (head.find('#') < 4 && stem(first_line(head).substr(0, 40)) == "nexus") return {"NEXUS"};
  if (has_line("BEGIN TREES;") || has_line("Begin trees;") || has_line("begin trees;"))
    return {"NEXUS"};
  if (line[0] == '<' && contains(head, "<graphml")) return {"GraphML"};
  if (starts_with(line, "<?xml")) return {"XML"};
  if (line[0] == '{' && !is_graph6(line)) return {"JSON"};
  if ((starts_with(head, "graph ") || starts_with(head, "digraph ")) &&
      contains(head.substr(0, 80), "{"))
    return {"dot"};
  if (line == "graph [" || ((line == "graph" || starts_with(line, "Creator \"")) &&
                            contains(head, "node") && contains(head, "[")))
    return {"GML"};
  if (line[0] == '*' && (word == "vertices" || word == "network")) return {"Pajek"};
  if (line[0] == '1' && std::count(line.begin(), line.end(), '\t') == 9 && contains(line, "\t_"))
    return {"CoNLL-U"};
  if (is_digit(line[0]) && contains(line, "\t|\t")) return {"NCBI's nodes.dmp", 1, 2};
  return is_swc(line) ? Signature{"SWC", 1, 7} : Signature{};
}

void refuse_format(const char* name) {
  fail(Fault::unsupported, {1}, "this is ", name, ", which cannot be read");
}

}  // namespace polyatree::detail
