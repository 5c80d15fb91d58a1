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

bool is_tree_command(std::string_view line) {
  const std::size_t bracket = line.find('(');
  return bracket != std::string_view::npos && line.find('=') < bracket &&
         stem(line.substr(0, 4)) == "tree" && is_blank(line[4]);
}

bool begins_block(std::string_view command) {
  const std::string letters = stem(command);
  const auto is_plain = [](char c) { return is_letter(c) || is_blank(c); };
  return (letters == "begintrees" || letters == "begintaxa" || letters == "begindata") &&
         letters.size() < command.size() && std::all_of(command.begin(), command.end(), is_plain);
}

}  // namespace

bool is_nexus(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n\xEF\xBB\xBF"), head.size()));
  if (starts_with(head, "(")) return false;
  if (starts_with(head, "#") && stem(head.substr(0, 6)) == "nexus") return true;
  if (is_tree_command(first_line(head))) return true;
  for (std::size_t end = head.find(';'); end < head.size(); end = head.find(';', end + 1)) {
    const std::string_view before =
        head.substr(end - std::min<std::size_t>(end, 20), std::min<std::size_t>(end, 20));
    if (begins_block(before.substr(before.find_last_of("\r\n;]") + 1))) return true;
  }
  return false;
}

Signature signature_of(std::string_view head, std::string_view line) {
  const std::string word = stem(line.substr(0, line.find_first_of(" \t")).substr(0, 40));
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
