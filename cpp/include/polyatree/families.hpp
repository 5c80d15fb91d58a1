#pragma once

#include <cstdint>
#include <memory>
#include <polyatree/degrees.hpp>
#include <polyatree/family.hpp>

namespace polyatree {

namespace detail {
class BundleLaw;
class CyclePointing;
}  // namespace detail

/// Unlabeled rooted trees (OEIS A000081), numbered so that parent[v] < v.
/// A tree takes O(n) by the exact method and O(n) a Burnside step.
class PolyaTrees final : public FamilyOf<Tree> {
 public:
  explicit PolyaTrees(std::int64_t size);

  /// Those in which each vertex has one of these numbers of children. Exact method only.
  PolyaTrees(std::int64_t size, const Degrees& children);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;

  std::shared_ptr<const detail::Lazy<detail::BundleLaw>> law_;
};

/// Labeled trees on 0..n-1, rooted at 0 (OEIS A000272). Exact method only, O(n) a tree.
class CayleyTrees final : public FamilyOf<Tree> {
 public:
  explicit CayleyTrees(std::int64_t size);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;
};

/// Unlabeled unrooted trees (OEIS A000055), rooted at centre(tree)[0] and numbered so that
/// parent[v] < v. Exact method only, O(n) a tree.
class FreeTrees final : public FamilyOf<Tree> {
 public:
  explicit FreeTrees(std::int64_t size);

  /// Those in which each vertex has one of these degrees. A lone vertex has degree 0.
  FreeTrees(std::int64_t size, const Degrees& degrees);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;

  std::shared_ptr<const detail::CyclePointing> terms_;
};

/// Unlabeled rooted forests, numbered so that parent[v] < v.
/// Each is a Polya tree without its root. A Burnside chain starts from Forest::with_root.
class PolyaForests final : public FamilyOf<Forest> {
 public:
  explicit PolyaForests(std::int64_t size);

  /// Those in which each vertex has one of these numbers of children, and no tree has more than
  /// `max_size` vertices. Exact method only. With a cap, the first draw takes O(size * max_size).
  PolyaForests(std::int64_t size, const Degrees& children, std::int64_t max_size = max_vertices);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;

  PolyaTrees trees_;  ///< Unused if the forests are too large to be stored.
};

/// Rooted trees with 0 or 2 children a vertex. size() is 2 * leaves() - 1.
class BinaryFamily : public FamilyOf<Tree> {
 public:
  static constexpr Vertex max_leaves = 1 << 30;

  Vertex leaves() const { return (size() / 2) + 1; }

 protected:
  BinaryFamily(std::int64_t leaves, unsigned flags);
};

/// The unlabeled ones (OEIS A001190), numbered so that parent[v] < v. The Burnside process runs on
/// leaf-labeled trees, and its "cayley" start is a uniform one of those.
class BinaryTrees final : public BinaryFamily {
 public:
  explicit BinaryTrees(std::int64_t leaves);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;

  std::shared_ptr<const detail::Constraint> large_;  ///< Null for small trees.
};

/// The PDA model: those with the leaves 0, ..., leaves() - 1 (OEIS A001147). The next vertex is the
/// root, and equal members have equal parents. Exact method only, O(n) a tree.
class Phylogenies final : public BinaryFamily {
 public:
  explicit Phylogenies(std::int64_t leaves);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;
};

/// The Yule model: the same, with the inner vertices numbered in the order of time, from the root
/// (OEIS A006472).
class YuleTrees final : public BinaryFamily {
 public:
  explicit YuleTrees(std::int64_t leaves);

 private:
  detail::Recipe recipe(const Method& method) const override;
  detail::Catalogue catalogue() const override;
};

}  // namespace polyatree
