// Walker's tidy drawing, in the linear time of Buchheim, Jünger and Leipert.
//
// From the bottom up, each subtree is pushed against its left siblings until their outlines are 1
// apart. Only the levels that both reach are compared, which sums to O(n) over the tree.

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "drawing/layouts.hpp"

namespace polyatree::detail {
namespace {

class Tidy {
 public:
  explicit Tidy(const PlaneTree& tree) : tree_(tree), nodes_(make_vector<Node>(tree.size())) {
    for_range_down(0, tree.size(), [&](Vertex v) {
      if (!tree.is_leaf(v)) arrange_children(v);
    });
  }

  std::vector<double> points() {
    auto x = make_vector<double>(tree_.size());
    auto y = make_vector<double>(tree_.size());
    nodes_[0].below = -nodes_[0].x;
    for_range(1, tree_.size(), [&](Vertex v) {
      const Vertex up = tree_.parent[v];
      x[v] = nodes_[v].x + nodes_[up].below;
      y[v] = y[up] - 1;
      nodes_[v].below += nodes_[up].below;
    });
    return tree_.points(x, y);
  }

 private:
  struct Node {
    double x = 0;      ///< Before the `below` of its ancestors is added.
    double below = 0;  ///< A move that is still owed to all descendants.
    double shift = 0;  ///< This and the next spread a move over the siblings to the left.
    double change = 0;
    Vertex thread = no_vertex;  ///< For a leaf, where an outline continues.
    Vertex owner = 0;           ///< The last subtree found to have it on its right outline.
  };

  /// A walk down one side of a subtree or of a row of them.
  struct Outline {
    Vertex at;
    double offset = 0;
  };

  Vertex next_left(Vertex v) const { return tree_.is_leaf(v) ? nodes_[v].thread : tree_.begin[v]; }
  Vertex next_right(Vertex v) const {
    return tree_.is_leaf(v) ? nodes_[v].thread : tree_.begin[v + 1] - 1;
  }
  double x_of(Outline outline) const { return nodes_[outline.at].x + outline.offset; }
  void descend(Outline& outline, Vertex next) const {
    outline = {next, outline.offset + nodes_[outline.at].below};
  }

  void move(Vertex v, double distance) {
    nodes_[v].x += distance;
    nodes_[v].below += distance;
  }

  void arrange_children(Vertex v) {
    const Vertex first = tree_.begin[v];
    const Vertex end = tree_.begin[v + 1];
    Vertex deepest = first;
    for_range(first + 1, end, [&](Vertex child) { separate(first, child, deepest); });
    double shift = 0;
    double change = 0;
    for_range_down(first, end, [&](Vertex child) {
      move(child, shift);
      change += nodes_[child].change;
      shift += nodes_[child].shift + change;
    });
    nodes_[v].x = (nodes_[first].x + nodes_[end - 1].x) / 2;
  }

  /// Moves the subtree of `child` clear of those of first, ..., child - 1, and joins the outlines.
  void separate(Vertex first, Vertex child, Vertex& deepest) {
    move(child, nodes_[child - 1].x + 1 - nodes_[child].x);
    Outline row_left{first};
    Outline row_right{child - 1};
    Outline left{child};
    Outline right{child};
    while (next_right(row_right.at) != no_vertex && next_left(left.at) != no_vertex) {
      descend(row_left, next_left(row_left.at));
      descend(row_right, next_right(row_right.at));
      descend(left, next_left(left.at));
      descend(right, next_right(right.at));
      nodes_[right.at].owner = child;
      const double overlap = x_of(row_right) + 1 - x_of(left);
      if (overlap <= 0) continue;
      const Vertex owner = nodes_[row_right.at].owner;
      push(tree_.parent[owner] == tree_.parent[child] ? owner : deepest, child, overlap);
      left.offset += overlap;
      right.offset += overlap;
    }
    if (next_right(row_right.at) != no_vertex) {
      descend(row_right, next_right(row_right.at));
      join(right, row_right);
    } else if (next_left(left.at) != no_vertex) {
      descend(left, next_left(left.at));
      join(row_left, left);
      deepest = child;
    }
  }

  /// Moves `child` away from its sibling `obstacle`. Those between them will be evenly spread.
  void push(Vertex obstacle, Vertex child, double distance) {
    const double each = distance / (child - obstacle);
    nodes_[obstacle].change += each;
    nodes_[child].change -= each;
    nodes_[child].shift += distance;
    move(child, distance);
  }

  /// Lets an outline that ends at a leaf go on at `next`.
  void join(Outline ended, Outline next) {
    nodes_[ended.at].thread = next.at;
    nodes_[ended.at].below = next.offset - ended.offset;
  }

  const PlaneTree& tree_;
  std::vector<Node> nodes_;
};

}  // namespace

std::vector<double> tidy_layout(const PlaneTree& tree) { return Tidy(tree).points(); }

}  // namespace polyatree::detail
