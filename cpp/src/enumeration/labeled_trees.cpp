// Cayley trees, in the lexicographic order of their Pruefer codes.

#include <algorithm>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/catalogue.hpp"
#include "permutations/pruning.hpp"

namespace polyatree::detail {
namespace {

class LabeledTrees final : public Enumerator {
 public:
  /// The code is the digits of the rank.
  explicit LabeledTrees(Vertex size, Rank rank = 0)
      : size_(size), code_(make_vector<Vertex>(std::max(size - 2, 0))), scratch_(size) {
    for (auto entry = code_.rbegin(); rank > 0; ++entry, rank /= size) {
      *entry = static_cast<Vertex>(rank % size);
    }
  }

  void write(Vertex* parent) override {
    decode_prufer(code_, size_, scratch_.data(), parent);
    move_root(parent, 0);
  }

  bool advance() override {
    for (auto entry = code_.rbegin(); entry != code_.rend(); ++entry) {
      if (++*entry < size_) return true;
      *entry = 0;
    }
    return false;
  }

 private:
  Vertex size_;
  std::vector<Vertex> code_;
  Buffer<Vertex> scratch_;
};

class RankedLabeledTrees final : public Ranking {
 public:
  static constexpr Vertex max_size = 17;

  explicit RankedLabeledTrees(Vertex size) : size_(size) {}

  Rank count() const override {
    Rank power = 1;
    for (Vertex digit = 2; digit < size_; ++digit) power *= size_;
    return power;
  }

  void write(Rank first, Rank count, const Storage& batch) const override {
    LabeledTrees trees(size_, first);
    for_range(Rank{0}, count, [&](Rank index) {
      trees.write(batch.vectors(index).parent);
      link_children(batch.vectors(index));
      trees.advance();
    });
  }

 private:
  Vertex size_;
};

}  // namespace

Catalogue cayley_catalogue(Vertex size) {
  const bool is_ranked = size <= RankedLabeledTrees::max_size;
  return {[=] { return std::make_unique<LabeledTrees>(size); },
          is_ranked ? std::make_shared<RankedLabeledTrees>(size) : nullptr};
}

}  // namespace polyatree::detail
