#include "sampling/exact/tree_lists.hpp"

#include "enumeration/catalogue.hpp"

namespace polyatree::detail {

TreeLists::TreeLists(const std::function<Grammar(Vertex size)>& grammar_for, Vertex most,
                     Vertex step)
    : by_size_(most + 1) {
  for (Vertex edges = 0; edges < most; edges += step) {
    const Vertex size = edges + 1;
    by_size_[size].begin = static_cast<Vertex>(parents_.size());
    std::vector<Vertex> parent(size);
    const Grammar grammar = grammar_for(size);
    if (grammar.is_empty()) continue;
    const std::unique_ptr<Enumerator> trees = all_members(grammar);
    do {
      trees->write(parent.data());
      for (const Vertex up : parent) parents_.push_back(static_cast<std::uint8_t>(up));
      ++by_size_[size].count;
    } while (trees->advance());
  }
  parents_.resize(parents_.size() + SmallTree::stretch);
}

}  // namespace polyatree::detail
