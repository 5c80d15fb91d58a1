// Labeled families, in the lexicographic order of their codes.

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/catalogue.hpp"
#include "permutations/phylogeny_numbers.hpp"
#include "permutations/pruning.hpp"

namespace polyatree::detail {
namespace {

/// A bijection from the sequences with 0 <= digit[i] < radix(size, i) to the members.
struct Code {
  Vertex size;
  Vertex digits;
  Vertex (*radix)(Vertex size, Vertex place);

  /// `scratch` has a place for each vertex.
  void (*decode)(View<Vertex> digits, Vertex size, Vertex* scratch, Vertex* parent);
};

class CodedTrees final : public Enumerator {
 public:
  /// The digits are those of the rank.
  explicit CodedTrees(const Code& code, Rank rank = 0)
      : code_(code), digits_(make_vector<Vertex>(code.digits)), scratch_(code.size) {
    for (Vertex place = code.digits - 1; rank > 0; rank /= code.radix(code.size, place--)) {
      digits_[place] = static_cast<Vertex>(rank % code.radix(code.size, place));
    }
  }

  void write(Vertex* parent) override {
    code_.decode(digits_, code_.size, scratch_.data(), parent);
  }

  bool advance() override {
    for (Vertex place = code_.digits - 1; place >= 0; --place) {
      if (++digits_[place] < code_.radix(code_.size, place)) return true;
      digits_[place] = 0;
    }
    return false;
  }

 private:
  Code code_;
  std::vector<Vertex> digits_;
  Buffer<Vertex> scratch_;
};

class RankedCodes final : public Ranking {
 public:
  RankedCodes(const Code& code, Rank count) : code_(code), count_(count) {}

  Rank count() const override { return count_; }

  void write(Rank first, Rank count, const Storage& batch) const override {
    CodedTrees trees(code_, first);
    for_range(Rank{0}, count, [&](Rank index) {
      trees.write(batch.vectors(index).parent);
      link_children(batch.vectors(index));
      trees.advance();
    });
  }

 private:
  Code code_;
  Rank count_;
};

Catalogue coded_catalogue(const Code& code) {
  Rank count = 1;
  for (Vertex place = 0; place < code.digits && count > 0; ++place) {
    const Vertex radix = code.radix(code.size, place);
    count = count > std::numeric_limits<Rank>::max() / radix ? 0 : count * radix;
  }
  return {[=] { return std::make_unique<CodedTrees>(code); },
          count > 0 ? std::make_shared<RankedCodes>(code, count) : nullptr};
}

void decode_cayley(View<Vertex> digits, Vertex size, Vertex* scratch, Vertex* parent) {
  decode_prufer(digits, size, scratch, parent);
  move_root(parent, 0);
}

// Leaf i goes on the edge above one of the 2i - 1 vertices so far (Remy).
void decode_phylogeny(View<Vertex> digits, Vertex size, Vertex* /*scratch*/, Vertex* parent) {
  const Vertex leaves = (size / 2) + 1;
  parent[0] = no_vertex;
  for_range(1, leaves, [&](Vertex leaf) {
    const Vertex digit = digits[leaf - 1];
    const Vertex joint = parent[leaf] = leaves + leaf - 1;
    parent[joint] = std::exchange(parent[digit < leaf ? digit : digit + (leaves - leaf)], joint);
  });
  put_root_first(parent, leaves);
}

// Back in time, two of the k lineages join. Let m be k or k - 1, whichever is odd. Two digits name
// one of the first m, and how far on its partner is among those m, or else that it is the last.
Vertex yule_radix(Vertex size, Vertex place) {
  const Vertex k = (size / 2) + 1 - (place / 2);
  return place % 2 == 0 ? (k - 1) | 1 : k / 2;
}

void decode_yule(View<Vertex> digits, Vertex size, Vertex* lineage, Vertex* parent) {
  const Vertex leaves = (size / 2) + 1;
  std::iota(lineage, lineage + leaves, 0);
  const Vertex* digit = digits.data();
  for_range_down(2, leaves + 1, [&](Vertex k) {
    const Vertex m = (k - 1) | 1;
    const Vertex one = *digit++;
    const Vertex distance = *digit++ + 1;
    const Vertex other = distance > m / 2 ? k - 1 : (one + distance) % m;
    const Vertex joint = leaves + k - 2;
    parent[std::exchange(lineage[one], joint)] = joint;
    parent[lineage[other]] = joint;
    lineage[other] = lineage[k - 1];
  });
  parent[lineage[0]] = no_vertex;
}

}  // namespace

Catalogue cayley_catalogue(Vertex size) {
  return coded_catalogue(
      {size, std::max(size - 2, 0), [](Vertex n, Vertex) { return n; }, decode_cayley});
}

Catalogue pda_catalogue(Vertex size) {
  return coded_catalogue(
      {size, size / 2, [](Vertex, Vertex place) { return (2 * place) + 1; }, decode_phylogeny});
}

Catalogue yule_catalogue(Vertex size) {
  return coded_catalogue({size, size - 1, yule_radix, decode_yule});
}

}  // namespace polyatree::detail
