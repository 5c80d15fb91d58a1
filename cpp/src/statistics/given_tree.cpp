// The statistics of one given tree or forest, with any numbering.

#include <polyatree/statistics.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "statistics/distances.hpp"
#include "statistics/registry.hpp"
#include "statistics/subject.hpp"
#include "tree/binary.hpp"

namespace polyatree {

using namespace detail;

namespace {

using stats::Counts;

template <class Member>
Scalar measured(const Statistic& entry, const Member& member) {
  Subject subject;
  return entry.of(subject.assign(member, entry.bytes_per_vertex * member.size()));
}

template <class Member>
Counts per_vertex(const Member& member, Shape::Derived (Shape::*values)()) {
  Subject subject;
  Shape& shape = subject.assign(member, 1.0 * sizeof(std::int64_t) * member.size());
  const Shape::Derived derived = (shape.*values)();
  Counts result = make_vector<std::int64_t>(member.size());
  for_range(shape.first(), shape.end(),
            [&](Vertex v) { result[subject.label(v) - shape.first()] = derived[v]; });
  return result;
}

template <class Member>
Counts tallied(const Member& member, const std::vector<Vertex>& (Shape::*counts)()) {
  Subject subject;
  Shape& shape = subject.assign(member, 1.0 * sizeof(std::int64_t) * member.size());
  const std::vector<Vertex>& values = (shape.*counts)();
  return {values.begin(), values.end()};
}

}  // namespace

Scalar detail::measure(std::string_view name, const Tree& tree) {
  const Statistic& entry = statistic_named(name);
  if (!includes(entry.domain, Kind::tree)) {
    for (const Vertex v : non_binary_vertices(tree)) {
      const std::size_t children = tree.children(v).size();
      reject(name, " applies only to binary trees, but vertex ", v, " has ", children,
             children == 1 ? " child" : " children", choices_for(Kind::tree));
    }
  }
  return measured(entry, tree);
}

Scalar detail::measure(std::string_view name, const Forest& forest) {
  const Statistic& entry = statistic_named(name);
  if (!includes(entry.domain, Kind::forest)) {
    reject(name, " does not apply to forests", choices_for(Kind::forest));
  }
  return measured(entry, forest);
}

namespace stats {

Counts depths(const Tree& tree) { return per_vertex(tree, &Shape::depths); }
Counts depths(const Forest& forest) { return per_vertex(forest, &Shape::depths); }
Counts profile(const Tree& tree) { return tallied(tree, &Shape::profile); }
Counts profile(const Forest& forest) { return tallied(forest, &Shape::profile); }
Counts subtree_sizes(const Tree& tree) { return per_vertex(tree, &Shape::subtree_sizes); }
Counts subtree_sizes(const Forest& forest) { return per_vertex(forest, &Shape::subtree_sizes); }
Counts degree_counts(const Tree& tree) { return tallied(tree, &Shape::degree_counts); }
Counts degree_counts(const Forest& forest) { return tallied(forest, &Shape::degree_counts); }

Counts random_distances(const Tree& tree, std::int64_t count, Rng& rng) {
  if (count < 0) reject("count is ", count, ", but cannot be negative");
  const double bytes = ((2 * static_cast<double>(count)) + tree.size()) * sizeof(Vertex);
  return detail::random_distances(Subject().assign(tree, bytes), count, rng);
}

std::vector<std::string> names(const Tree& tree) {
  return names_for(non_binary_vertices(tree).empty() ? Kind::binary_tree : Kind::tree);
}
std::vector<std::string> names(const Forest& /*forest*/) { return names_for(Kind::forest); }

}  // namespace stats
}  // namespace polyatree
