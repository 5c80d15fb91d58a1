#include "formats/levels.hpp"

#include "formats/arrays.hpp"
#include "formats/writing.hpp"

namespace polyatree::detail {
namespace {

template <class Visit>
void visit_levels(const IndexVectors& vectors, View<Vertex> roots, Visit visit) {
  Vertex depth = 0;
  for (const Vertex root : roots) {
    walk(vectors, root, [&](Vertex) { visit(depth++); }, [&](Vertex) { --depth; });
  }
}

void write_levels(const Item& item, Writing& writing) {
  Vertex left = item.vectors.size();
  visit_levels(item.vectors, item.roots, [&](Vertex level) {
    writing.out.put(level);
    writing.out.put(--left > 0 ? ' ' : '\n');
  });
}

}  // namespace

std::vector<Vertex> level_sequence(const IndexVectors& vectors, View<Vertex> roots) {
  std::vector<Vertex> levels;
  levels.reserve(vectors.size());
  visit_levels(vectors, roots, [&](Vertex level) {
    levels.push_back(level);
    if (levels.size() % poll_interval == 0) count_work(poll_interval);
  });
  return levels;
}

void parents_from_levels(View<Vertex> levels, bool forest, Place line,
                         std::vector<Vertex>& parent) {
  constexpr const char* impossible = "impossible level sequence: ";
  const Vertex size = checked_size(levels.size(), "the number of levels");
  const Vertex top = levels[0];
  if (top != 0 && top != 1)
    fail(at_entry(0, line), impossible, "it starts at ", top, ", not at 0 or 1");
  parent.reserve(size);
  parent.assign(1, no_vertex);
  for (Vertex v = 1; v < size; ++v) {
    if (v % poll_interval == 0) count_work(poll_interval);
    const Vertex level = levels[v];
    if (level < top || level - 1 > levels[v - 1]) {
      fail(at_entry(v, line), impossible, "entry ", v + 1, " is ", level, ", but after ",
           levels[v - 1], " it must be between ", top + !forest, " and ", levels[v - 1] + 1);
    }
    if (level == top && !forest) {
      fail_as_forest(at_entry(v, line), "entry ", v + 1, " is ", level,
                     ", which starts a second component");
    }
    Vertex above = v - 1;
    for (Vertex steps = levels[v - 1] - level + 1; steps > 0; --steps) above = parent[above];
    parent.push_back(above);
  }
}

FormatEntry levels_format() {
  return {
      Format::levels, "levels", {}, FormatEntry::root, [] { return array_parser(Format::levels); },
      write_levels};
}

}  // namespace polyatree::detail
