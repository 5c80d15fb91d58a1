// The statistics of one given tree or forest, with any numbering.

#include <optional>
#include <polyatree/statistics.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/memory.hpp"
#include "statistics/catalogue.hpp"
#include "statistics/measures.hpp"
#include "tree/levels.hpp"

namespace polyatree::stats {
namespace {

using namespace detail;

/// The Shape of a tree or forest, renumbered if it is not ordered.
class Subject {
 public:
  /// `bytes` are what the caller needs besides.
  explicit Subject(const Tree& tree, double bytes = 0, Kind kind = Kind::tree) : tree_(tree) {
    const bool ordered = parents_come_first(tree.parent());
    const double per_vertex = Shape::bytes_per_vertex + (ordered ? 0 : 3 * sizeof(Vertex));
    require_memory(bytes + (per_vertex * tree.size()), "the statistic");
    if (!ordered) levels_.assign(tree, label_);
    shape_.assign(ordered ? tree.parent() : View<Vertex>(levels_.parent(), tree.size()), kind);
  }
  explicit Subject(const Forest& forest, double bytes = 0)
      : Subject(forest.with_root(), bytes, Kind::forest) {}

  Shape& shape() { return shape_; }

  /// A value for each vertex of the shape, in the order of the given vertices.
  Counts by_given_vertex(const Vertex* values) const {
    const Vertex first = shape_.first();
    const Vertex* label = label_.data();
    Counts result = make_vector<std::int64_t>(shape_.end() - first);
    for_range(first, shape_.end(),
              [&](Vertex v) { result[(label != nullptr ? label[v] : v) - first] = values[v]; });
    return result;
  }

 private:
  Tree tree_;  // Keeps the parent array alive.
  Levels levels_;
  Buffer<Vertex> label_;
  Shape shape_;
};

template <class Member, class Value>
Value measure(const Member& member, Value (*statistic)(Shape&), double bytes_per_vertex = 0) {
  return statistic(Subject(member, bytes_per_vertex * member.size()).shape());
}

template <class Member>
Counts per_vertex(const Member& member, const Vertex* (Shape::*values)()) {
  Subject subject(member, static_cast<double>(member.size()) * sizeof(std::int64_t));
  return subject.by_given_vertex((subject.shape().*values)());
}

Counts widened(const std::vector<Vertex>& values) { return {values.begin(), values.end()}; }

/// The least vertex that has neither 0 nor 2 children.
std::optional<Vertex> vertex_not_binary(const Tree& tree) {
  const View<Vertex> next = tree.next_sibling();
  for (Vertex v = 0; v < tree.size(); ++v) {
    if (v % poll_interval == poll_interval - 1) count_work(poll_interval);
    const Vertex child = tree.first_child()[v];
    if (child != no_vertex && (next[child] == no_vertex || next[next[child]] != no_vertex))
      return v;
  }
  return std::nullopt;
}

}  // namespace

std::int64_t height(const Tree& tree) { return measure(tree, measures::height); }
std::int64_t height(const Forest& forest) { return measure(forest, measures::height); }
std::int64_t width(const Tree& tree) { return measure(tree, measures::width); }
std::int64_t width(const Forest& forest) { return measure(forest, measures::width); }
std::int64_t path_length(const Tree& tree) { return measure(tree, measures::path_length); }
std::int64_t path_length(const Forest& forest) { return measure(forest, measures::path_length); }
std::int64_t leaves(const Tree& tree) { return measure(tree, measures::leaves); }
std::int64_t leaves(const Forest& forest) { return measure(forest, measures::leaves); }
std::int64_t root_degree(const Tree& tree) { return measure(tree, measures::root_degree); }
std::int64_t max_degree(const Tree& tree) { return measure(tree, measures::max_degree); }
std::int64_t max_degree(const Forest& forest) { return measure(forest, measures::max_degree); }
std::int64_t max_children(const Tree& tree) { return measure(tree, measures::max_children); }
std::int64_t max_children(const Forest& forest) { return measure(forest, measures::max_children); }
std::int64_t diameter(const Tree& tree) { return measure(tree, measures::diameter); }
std::int64_t diameter(const Forest& forest) { return measure(forest, measures::diameter); }
double mean_distance(const Tree& tree) { return measure(tree, measures::mean_distance); }
std::int64_t sackin(const Tree& tree) { return measure(tree, measures::sackin); }
std::int64_t sackin(const Forest& forest) { return measure(forest, measures::sackin); }
std::int64_t cherries(const Tree& tree) { return measure(tree, measures::cherries); }
std::int64_t cherries(const Forest& forest) { return measure(forest, measures::cherries); }
WideCount cophenetic(const Tree& tree) { return measure(tree, measures::cophenetic); }
WideCount cophenetic(const Forest& forest) { return measure(forest, measures::cophenetic); }
std::int64_t components(const Tree& tree) { return measure(tree, measures::components); }
std::int64_t components(const Forest& forest) { return measure(forest, measures::components); }

double log_automorphisms(const Tree& tree) {
  return measure(tree, measures::log_automorphisms, Shape::twin_bytes_per_vertex);
}
double log_automorphisms(const Forest& forest) { return log_automorphisms(forest.with_root()); }

std::int64_t colless(const Tree& tree) {
  if (const std::optional<Vertex> v = vertex_not_binary(tree)) {
    const std::size_t children = tree.children(*v).size();
    reject("colless applies only to binary trees, but vertex ", *v, " has ", children,
           children == 1 ? " child" : " children", "; the choices are ",
           listed(names_for(Kind::tree)));
  }
  return measure(tree, measures::colless);
}

Counts depths(const Tree& tree) { return per_vertex(tree, &Shape::depths); }
Counts depths(const Forest& forest) { return per_vertex(forest, &Shape::depths); }
Counts profile(const Tree& tree) { return widened(Subject(tree).shape().profile()); }
Counts profile(const Forest& forest) { return widened(Subject(forest).shape().profile()); }
Counts subtree_sizes(const Tree& tree) { return per_vertex(tree, &Shape::subtree_sizes); }
Counts subtree_sizes(const Forest& forest) { return per_vertex(forest, &Shape::subtree_sizes); }
Counts degree_counts(const Tree& tree) { return widened(Subject(tree).shape().degree_counts()); }
Counts degree_counts(const Forest& forest) {
  return widened(Subject(forest).shape().degree_counts());
}

Counts random_distances(const Tree& tree, std::int64_t count, Rng& rng) {
  if (count < 0) reject("count is ", count, ", but cannot be negative");
  Subject subject(tree, ((2 * static_cast<double>(count)) + tree.size()) * sizeof(Vertex));
  return measures::random_distances(subject.shape(), count, rng);
}

std::vector<std::string> names(const Tree& tree) {
  return names_for(vertex_not_binary(tree) ? Kind::tree : Kind::binary_tree);
}
std::vector<std::string> names(const Forest& /*forest*/) { return names_for(Kind::forest); }

}  // namespace polyatree::stats
