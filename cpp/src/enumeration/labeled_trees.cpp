#include <algorithm>
#include <polyatree/codes.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "enumeration/enumerator.hpp"

namespace polyatree::detail {
namespace {

/// In the lexicographic order of their Pruefer codes.
class LabeledTrees final : public Enumerator {
 public:
  explicit LabeledTrees(Vertex size)
      : size_(size), code_(make_vector<Vertex>(std::max(size - 2, 0))) {}

  void write(Vertex* parent) override {
    parent[0] = no_vertex;
    if (size_ > 1) copy(codes::from_prufer(code_).parent().data(), size_, parent);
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
  codes::Code code_;
};

}  // namespace

std::unique_ptr<Enumerator> all_cayley_trees(Vertex size) {
  return std::make_unique<LabeledTrees>(size);
}

}  // namespace polyatree::detail
