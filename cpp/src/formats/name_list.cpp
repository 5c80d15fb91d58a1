#include "formats/name_list.hpp"

#include "base/memory.hpp"
#include "base/messages.hpp"

namespace polyatree::detail {

NameList::NameList(const Names& names, Vertex size) {
  if (!names.empty() && names.size() != static_cast<std::size_t>(size)) {
    reject("there are ", names.size(), " names for ", vertices(size));
  }
  for_range(0, static_cast<Vertex>(names.size()), [&](Vertex v) {
    if (const auto& name = names[v]) set(v, *name);
  });
}

Names NameList::expanded(Vertex size) const {
  if (empty()) return {};
  require_memory(static_cast<double>((size * sizeof(Names::value_type)) + text_.size()),
                 "the names");
  Names names(size);
  for_range(0, size, [&](Vertex v) { names[v] = (*this)[v]; });
  return names;
}

char* NameList::set(Vertex vertex, std::string_view name, bool is_unusual) {
  if (name.size() > max_vertices) reject("a name has at most ", max_vertices, " bytes");
  const auto header = static_cast<Header>((2 * name.size()) + is_unusual);
  const std::size_t start = text_.size() + sizeof header;
  grow(text_, start + name.size(), "the names");
  text_.resize(start + name.size());
  place_of(vertex) = static_cast<std::int64_t>(start);
  char* copy = text_.data() + start;
  std::memcpy(copy - sizeof header, &header, sizeof header);
  char bits = all_bits_;
  for (std::size_t at = 0; at < name.size(); ++at)
    bits = static_cast<char>(bits | (copy[at] = name[at]));
  all_bits_ = bits;
  return copy;
}

NameList NameList::gathered(View<Vertex> source) const {
  NameList list;
  list.are_keys = are_keys;
  for_range(0, static_cast<Vertex>(source.size()), [&](Vertex v) {
    if (const auto name = (*this)[source[v]]) list.set(v, *name, is_unusual(source[v]));
  });
  return list;
}

}  // namespace polyatree::detail
