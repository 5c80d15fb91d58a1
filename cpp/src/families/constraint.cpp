#include "families/constraint.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/messages.hpp"
#include "sampling/adapters.hpp"
#include "sampling/degrees/capped_forests.hpp"
#include "sampling/degrees/engine.hpp"
#include "sampling/degrees/paths.hpp"

namespace polyatree::detail {
namespace {

/// The numbers of children that these degrees leave to a vertex with a parent.
Degrees less_one(const Degrees& degrees) {
  std::vector<Degrees::Run> runs;
  for (const auto [first, last] : degrees.runs()) {
    if (last > 0) runs.push_back({std::max(first - 1, 0), last - 1});
  }
  return Degrees::of_runs(std::move(runs));
}

/// Whether no tree has more than `cap` vertices. It takes off the leaves, again and again.
bool has_small_trees(View<Vertex> parent, Buffer<Vertex>& children, Vertex cap) {
  const auto size = static_cast<Vertex>(parent.size());
  Buffer<Vertex> below;
  below.assign(size, 1);
  bool fits = true;
  for_range(0, size, [&](Vertex start) {
    for (Vertex v = start; children[v] == 0 && parent[v] != no_vertex; v = parent[v]) {
      children[v] = -1;
      --children[parent[v]];
      fits &= (below[parent[v]] += below[v]) <= cap;
      count_work(1);
    }
  });
  return fits;
}

}  // namespace

Constraint::Constraint(Root root, Vertex size, Degrees numbers, Vertex cap)
    : root_(root), size_(size), numbers_(std::move(numbers)), cap_(cap) {
  Degrees children = root == Root::free ? less_one(numbers_) : numbers_;
  if (root == Root::free && size == 1) {
    binds_ = !numbers_.contains(0);
    return;
  }
  binds_ = cap < size || !children.has_all_to(size - (root == Root::free ? 2 : 1));
  if (!binds_ || !children.contains(0)) return;
  if (cap < size && children.after(0) >= cap) {  // Only lone vertices fit.
    numbers_ = children = {0};
    cap_ = max_vertices;
  }
  grammar_.emplace(children, root, root == Root::forest ? size + 1 : size);
}

Constraint::~Constraint() = default;

bool Constraint::admits(View<Vertex> parent) const {
  if (!binds_) return true;
  if (is_empty()) return false;
  require_memory(2.0 * sizeof(Vertex) * size_, "counting the children");
  Buffer<Vertex> children;
  children.assign(size_, 0);
  for_range(0, size_, [&](Vertex v) {
    if (parent[v] != no_vertex) ++children[parent[v]];
  });
  bool fits = true;
  for_range(0, size_, [&](Vertex v) {
    fits &= numbers_.contains(children[v] + (root_ == Root::free && parent[v] != no_vertex));
  });
  return fits && (cap_ >= size_ || has_small_trees(parent, children, cap_));
}

void Constraint::check(const Method& method) const {
  if (!std::holds_alternative<Exact>(method)) {
    reject(
        "the Burnside process does not keep to a constraint on degrees or sizes; use the exact"
        " method");
  }
  if (!is_empty()) return;
  const char* noun = root_ == Root::free ? "degrees" : "numbers of children";
  const std::string none = message("no ", root_ == Root::forest ? "forest" : "tree", " of ",
                                   vertices(size_), " has only these ", noun);
  if (root_ == Root::free && size_ == 1) {
    reject(none, ", since a lone vertex has degree 0",
           numbers_.contains(1) ? "; the nearest size that has one is 2" : "");
  }
  if (!grammar_) {
    reject(none, ", since they allow no leaf: ", root_ == Root::free ? 1 : 0,
           " must be among them");
  }
  const std::vector<Vertex> sizes = grammar_->nearest_sizes();
  if (sizes.size() == 1) reject(none, "; the nearest size that has one is ", sizes[0]);
  reject(none, "; the nearest sizes that have one are ", sizes[0], " and ", sizes[1]);
}

Recipe Constraint::recipe() const { return adapted(rooted_recipe(), root_, size_); }

Recipe Constraint::rooted_recipe() const {
  if (cap_ < size_) {
    return capped_.get([&] { return CappedForests(size_, numbers_, cap_); }).recipe();
  }
  if (grammar().has_only_paths() && grammar().units() > 2 * max_bundle) {
    return root_ == Root::forest ? partition_recipe(size_) : path_recipe(size_);
  }
  return engine_.get([&] { return Engine(grammar()); }).recipe();
}

}  // namespace polyatree::detail
