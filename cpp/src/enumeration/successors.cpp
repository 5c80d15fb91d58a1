// Unlabeled trees of any size, in preorder. Each vertex makes a choice: its step, and a partition
// of its other units among its children. The trees come in lexicographic order of those choices,
// and of two siblings of one size the right one never comes before the left.

#include <algorithm>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/catalogue.hpp"
#include "isomorphism/centre.hpp"

namespace polyatree::detail {
namespace {

/// A free tree is rooted at its centroid, so that each branch has less than half of it. Those with
/// two centroids come last, with both halves below an added root.
class Successors final : public Enumerator {
 public:
  Successors(Grammar grammar, Vertex max_size)
      : grammar_(std::move(grammar)),
        size_(grammar_.size()),
        max_branch_(grammar_.root() == Root::free ? (size_ - 1) / 2 : max_size),
        units_(std::int64_t{size_} + 1),
        parent_(std::int64_t{size_} + 1) {
    units_[0] = grammar_.units();
    parent_[0] = no_vertex;
    if (max_branch_ > 0 && choose_step_after(0, -1)) {
      complete_from(1);
    } else {
      start_halves();
    }
  }

  void write(Vertex* parent) override {
    if (grammar_.root() == Root::tree) {
      copy(parent_.data(), size_, parent);
    } else if (grammar_.root() == Root::forest) {
      for_range(1, size_, [&](Vertex v) { parent[v - 1] = parent_[v] - 1; });
    } else {
      const Vertex shift = has_halves_ ? 1 : 0;
      for_range(1, size_, [&](Vertex v) { parent[v] = std::max(parent_[v + shift] - shift, 0); });
      parent[0] = no_vertex;
      move_root_to_centre(parent, size_, scratch_.reserve(size_));
    }
  }

  bool advance() override {
    for (Vertex v = last(); v >= (has_halves_ ? 1 : 0); --v) {
      if (units_[v] == 0 || !choose_next(v)) continue;
      complete_from(v + 1);
      return true;
    }
    return grammar_.root() == Root::free && !has_halves_ && start_halves();
  }

 private:
  Vertex last() const { return has_halves_ ? size_ : size_ - 1; }

  bool start_halves() {
    const Vertex half = grammar_.half_units();
    if (half < 0) return false;
    has_halves_ = true;
    parts_.assign(2, half);
    give_children(0, 2);
    complete_from(1);
    return true;
  }

  /// Gives each subtree from `first` on its first shape, or that of its left sibling if the two are
  /// of one size.
  void complete_from(Vertex first) {
    for (std::int64_t next = first; next <= last(); ++next) {
      count_work(1);
      const auto v = static_cast<Vertex>(next);
      if (units_[v] == 0) continue;
      const Vertex size = grammar_.vertices(units_[v]);
      if (v - size > parent_[v] && parent_[v - size] == parent_[v] &&
          units_[v - size] == units_[v]) {
        for_range(1, size, [&](Vertex offset) {
          units_[v + offset] = units_[v + offset - size];
          parent_[v + offset] = parent_[v + offset - size] + size;
        });
        next += size - 1;
      } else {
        choose_step_after(v, 0);
      }
    }
  }

  bool choose_next(Vertex vertex) {
    Vertex children = 0;
    Vertex step = units_[vertex];
    parts_.clear();
    for (std::int64_t v = std::int64_t{vertex} + 1; v <= last() && parent_[v] == vertex;
         v += grammar_.vertices(units_[v])) {
      if (units_[v] > 0) parts_.push_back(units_[v]);
      step -= units_[v];
      ++children;
    }
    count_work(children);
    if (!parts_.empty()) {
      const Vertex part = parts_.back();
      parts_.pop_back();
      if (find_parts(children, part, part - 1)) return give_children(vertex, children);
    }
    return choose_step_after(vertex, step);
  }

  bool choose_step_after(Vertex vertex, Vertex step) {
    const bool is_root = vertex == 0;
    const Vertex most = is_root ? (max_branch_ - 1) / grammar_.period() : units_[vertex];
    parts_.clear();
    while ((step = grammar_.step_after(step, is_root)) <= units_[vertex]) {
      const Vertex children = grammar_.children(step, is_root);
      if (find_parts(children, units_[vertex] - step, most)) return give_children(vertex, children);
    }
    return false;
  }

  /// Extends parts_ to the greatest falling partition, by parts of at most `most` that add up to
  /// `left`. If there is none, it goes back to lower the parts so far.
  bool find_parts(Vertex children, Vertex left, Vertex most) {
    while (left > 0) {
      const std::int64_t room = children - static_cast<std::int64_t>(parts_.size());
      Vertex part = std::min(most, left);
      while (part * room >= left && !(grammar_.is_sum(part) && grammar_.is_sum(left - part))) {
        --part;
        count_work(1);
      }
      count_work(1);
      if (part * room >= left) {
        parts_.push_back(most = part);
        left -= part;
      } else if (parts_.empty()) {
        return false;
      } else {
        left += parts_.back();
        most = parts_.back() - 1;
        parts_.pop_back();
      }
    }
    return true;
  }

  /// Those beyond the parts are leaves.
  bool give_children(Vertex vertex, Vertex children) {
    std::int64_t v = std::int64_t{vertex} + 1;
    for_range(0, children, [&](Vertex index) {
      units_[v] = static_cast<std::size_t>(index) < parts_.size() ? parts_[index] : 0;
      parent_[v] = vertex;
      v += grammar_.vertices(units_[v]);
    });
    return true;
  }

  Grammar grammar_;
  Vertex size_;
  Vertex max_branch_;  ///< The most vertices of a subtree on the root.
  bool has_halves_ = false;
  Buffer<Vertex> units_;
  Buffer<Vertex> parent_;
  Buffer<Vertex> scratch_;
  std::vector<Vertex> parts_;
};

}  // namespace

std::unique_ptr<Enumerator> all_members(const Grammar& grammar, Vertex max_size) {
  return std::make_unique<Successors>(grammar, max_size);
}

}  // namespace polyatree::detail
