#include "statistics/shape.hpp"

#include "base/loops.hpp"
#include "tree/levels.hpp"

namespace polyatree::detail {

void Shape::assign(View<Vertex> ordered, Kind /*kind*/) {
  parent_ = ordered;
  profile_.clear();
  has_child_counts_ = false;
}

const std::vector<Vertex>& Shape::profile() {
  if (profile_.empty()) {
    measure_depths(parent_, per_vertex_.reserve(size()), profile_);
    has_child_counts_ = false;
  }
  return profile_;
}

const Vertex* Shape::child_counts() {
  if (!has_child_counts_) {
    Vertex* count = per_vertex_.assign(size(), 0);
    for_range(1, size(), [=, parent = parent_](Vertex v) { ++count[parent[v]]; });
    has_child_counts_ = true;
  }
  return per_vertex_.data();
}

}  // namespace polyatree::detail
