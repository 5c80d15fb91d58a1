// The statistics of one given tree or forest, with any numbering.

#include <polyatree/statistics.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "statistics/distances.hpp"
#include "statistics/registry.hpp"
#include "tree/binary.hpp"
#include "tree/ordered_tree.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

namespace {

using stats::Counts;

/// The Shape of a tree or forest, renumbered if it is not ordered.
class Subject {
 public:
  /// `bytes` are what the caller needs besides.
  explicit Subject(const Tree& tree, double bytes = 0, Kind kind = Kind::tree)
      : tree_(tree, bytes + (Shape::bytes_per_vertex * tree.size()), task) {
    shape_.assign(tree_.parent(), kind);
  }
  explicit Subject(const Forest& forest, double bytes = 0)
      : Subject(with_root(forest, bytes), bytes, Kind::forest) {}

  Shape& shape() { return shape_; }

  /// A value for each vertex of the shape, in the order of the given vertices.
  Counts by_given_vertex(const Shape::Derived& values) const {
    const Vertex first = shape_.first();
    Counts result = make_vector<std::int64_t>(shape_.end() - first);
    for_range(first, shape_.end(), [&](Vertex v) { result[tree_.label(v) - first] = values[v]; });
    return result;
  }

 private:
  static constexpr const char* task = "the statistic";

  static Tree with_root(const Forest& forest, double bytes) {
    const double ordering = parents_come_first(forest.parent()) ? 0 : OrderedTree::bytes_per_vertex;
    const double per_vertex = tree_bytes_per_vertex + ordering + Shape::bytes_per_vertex;
    require_memory(bytes + (per_vertex * forest.size()), task);
    return forest.with_root();
  }

  OrderedTree tree_;
  Shape shape_;
};

template <class Member>
Scalar measured(const Statistic& entry, const Member& member) {
  Subject subject(member, entry.bytes_per_vertex * member.size());
  return std::visit([&](auto measure) { return Scalar(measure(subject.shape())); }, entry.measure);
}

template <class Member>
Counts per_vertex(const Member& member, Shape::Derived (Shape::*values)()) {
  Subject subject(member, static_cast<double>(member.size()) * sizeof(std::int64_t));
  return subject.by_given_vertex((subject.shape().*values)());
}

template <class Member>
Counts tallied(const Member& member, const std::vector<Vertex>& (Shape::*counts)()) {
  Subject subject(member, static_cast<double>(member.size()) * sizeof(std::int64_t));
  const std::vector<Vertex>& values = (subject.shape().*counts)();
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
  Subject subject(tree, ((2 * static_cast<double>(count)) + tree.size()) * sizeof(Vertex));
  return detail::random_distances(subject.shape(), count, rng);
}

std::vector<std::string> names(const Tree& tree) {
  return names_for(non_binary_vertices(tree).empty() ? Kind::binary_tree : Kind::tree);
}
std::vector<std::string> names(const Forest& /*forest*/) { return names_for(Kind::forest); }

}  // namespace stats
}  // namespace polyatree
