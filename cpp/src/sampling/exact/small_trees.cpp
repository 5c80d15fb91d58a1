// The tables are made when they are first needed, and then serve every size. The calls below
// recurse, but no deeper than a small tree has vertices.

#include "sampling/exact/small_trees.hpp"

#include <algorithm>
#include <vector>

#include "base/lasting.hpp"
#include "random/choice.hpp"
#include "sampling/exact/series.hpp"

namespace polyatree::detail {
namespace {

constexpr Vertex most_listed_polya = 10;
constexpr Vertex most_listed_binary = 23;

/// For each size from 2 to max_bundle, a Choice among what weigh(size, weights) appends.
template <class Weigh>
const std::vector<Choice>& choices_by_size(Weigh weigh) {
  return lasting([=] {
    std::vector<Choice> choices(2);
    std::vector<double> weights;
    for (Vertex size = 2; size <= max_bundle; ++size) {
      weights.clear();
      weigh(size, weights);
      choices.emplace_back(weights);
    }
    return choices;
  });
}

/// The size d of the tree that a bundle of size s repeats, with weight d t_d.
const Choice& bundle_choice(Vertex size) {
  const auto& choices = choices_by_size([](Vertex s, std::vector<double>& weights) {
    weights.resize((s / 2) + 1);
    for (Vertex d = 1; 2 * d <= s; ++d) {
      if (s % d == 0) weights[d] = d * coefficients().trees[d];
    }
  });
  return choices[size];
}

/// By (n - 1) t_n = sum s (t_s + a_s) t_(n-s), a tree is one of n - s vertices with one more tree
/// of s on its root, or a bundle of that size (Nijenhuis and Wilf). These are 2s and 2s + 1.
const Choice& polya_choice(Vertex size) {
  const auto& choices = choices_by_size([](Vertex n, std::vector<double>& weights) {
    const auto& [t, a, u] = coefficients();
    for (Vertex s = 0; s < n; ++s) {
      weights.push_back(s * t[s] * t[n - s]);
      weights.push_back(s * a[s] * t[n - s]);
    }
  });
  return choices[size];
}

/// By 2 u_m = sum u_j u_(m-j) + u_(m/2), a shape of m leaves is two independent shapes, of which
/// the lesser has j leaves, or two copies of one. That is 0.
const Choice& binary_choice(Vertex leaves) {
  const auto& choices = choices_by_size([](Vertex m, std::vector<double>& weights) {
    const Series& u = coefficients().binary;
    weights.push_back(m % 2 == 0 ? u[m / 2] : 0);
    for (Vertex j = 1; 2 * j <= m; ++j) weights.push_back((2 * j == m ? 1 : 2) * u[j] * u[m - j]);
  });
  return choices[leaves];
}

}  // namespace

const SmallTree& SmallTrees::free_tree(Vertex size, Rng& rng) {
  const auto& lists =
      lasting([] { return TreeLists(Degrees::all(), Root::free, most_listed_free, 1); });
  tree_.clear();
  tree_.add_tree(lists.draw(size, rng), size, 0);
  return tree_;
}

const SmallTree& SmallTrees::polya_tree(Vertex size, Rng& rng) {
  tree_.clear();
  add_polya_tree(size, 0, rng);
  return tree_;
}

const SmallTree& SmallTrees::binary_tree(Vertex size, Rng& rng) {
  tree_.clear();
  add_binary_tree(size, 0, rng);
  return tree_;
}

const SmallTree& SmallTrees::polya_bundle(Vertex size, Rng& rng) {
  tree_.clear();
  add_polya_bundle(size, tree_.add_vertex(0), rng);
  return tree_;
}

void SmallTrees::add_polya_tree(Vertex size, Vertex host, Rng& rng) {
  const auto& lists =
      lasting([] { return TreeLists(Degrees::all(), Root::tree, most_listed_polya, 1); });
  if (size <= std::clamp(listed_size_, 1, most_listed_polya)) {
    tree_.add_tree(lists.draw(size, rng), size, host);
    return;
  }
  const Vertex root = tree_.size();
  const Vertex choice = polya_choice(size)(rng);
  const Vertex part = choice / 2;
  add_polya_tree(size - part, host, rng);
  if (choice % 2 == 0) {
    add_polya_tree(part, root, rng);
  } else {
    add_polya_bundle(part, root, rng);
  }
}

void SmallTrees::add_polya_bundle(Vertex size, Vertex host, Rng& rng) {
  const Vertex end = tree_.size() + size;
  const Vertex each = bundle_choice(size)(rng);
  add_polya_tree(each, host, rng);
  while (tree_.size() < end) tree_.add_copy(each, host);
}

void SmallTrees::add_binary_tree(Vertex size, Vertex host, Rng& rng) {
  const auto& lists = lasting([] { return TreeLists({0, 2}, Root::tree, most_listed_binary, 2); });
  while (size > std::clamp(listed_size_, 1, most_listed_binary)) {
    host = tree_.add_vertex(host);
    const Vertex leaves = binary_choice((size / 2) + 1)(rng);
    if (leaves == 0) {
      add_binary_tree(size / 2, host, rng);
      tree_.add_copy(size / 2, host);
      return;
    }
    add_binary_tree((2 * leaves) - 1, host, rng);
    size -= 2 * leaves;
  }
  tree_.add_tree(lists.draw(size, rng), size, host);
}

}  // namespace polyatree::detail
