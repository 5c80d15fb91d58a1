#pragma once

#include <cstdint>
#include <memory>
#include <polyatree/family.hpp>

namespace polyatree {

namespace detail {
class BundleLaw;
}

/// Unlabeled rooted trees (OEIS A000081), numbered so that parent[v] < v.
/// Construction is O(sqrt n); a tree takes O(n) by the exact method and O(n) a Burnside step.
class PolyaTrees final : public FamilyOf<Tree> {
 public:
  explicit PolyaTrees(std::int64_t size);

 private:
  detail::Recipe recipe(const Method& method) const override;

  std::shared_ptr<const detail::BundleLaw> law_;
};

/// Labeled trees on 0..n-1, rooted at 0 (OEIS A000272). Exact method only, O(n) a tree.
class CayleyTrees final : public FamilyOf<Tree> {
 public:
  explicit CayleyTrees(std::int64_t size) : FamilyOf(size) {}

 private:
  detail::Recipe recipe(const Method& method) const override;
};

}  // namespace polyatree
