#include "tree/level_sequences.hpp"

#include "base/loops.hpp"
#include "base/memory.hpp"

namespace polyatree::detail {

LevelSequences::LevelSequences(Vertex size)
    : parent_(make_vector<Vertex>(size)), last_deep_(size > 2 ? size - 1 : 0) {
  for_range(0, size, [&](Vertex v) { parent_[v] = v - 1; });
}

// The last deep vertex becomes a sibling of its parent q, and the sequence from q on repeats.
bool LevelSequences::advance() {
  if (last_deep_ == 0) return false;
  const auto size = static_cast<Vertex>(parent_.size());
  const Vertex start = parent_[last_deep_];
  const Vertex period = last_deep_ - start;
  for_range(last_deep_, size, [&](Vertex v) {
    const Vertex model = parent_[v - period];
    parent_[v] = model < start ? model : model + period;
  });
  if (period > 1 || parent_[start] > 0) last_deep_ = size - 1;
  while (last_deep_ > 0 && parent_[last_deep_] == 0) --last_deep_;
  return true;
}

}  // namespace polyatree::detail
