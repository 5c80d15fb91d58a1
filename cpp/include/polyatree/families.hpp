#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <polyatree/methods.hpp>
#include <polyatree/random.hpp>
#include <polyatree/statistics.hpp>
#include <polyatree/tree.hpp>
#include <string>
#include <vector>

namespace polyatree {

namespace detail {
struct Recipe;
class BundleLaw;
}  // namespace detail

struct SampleOptions {
  /// 0 means the CPUs that this process may use. The result does not depend on it.
  int threads = 0;

  /// The index of the first tree. Calls with copies of one generator give parts of one sequence.
  std::uint64_t first = 0;

  /// Receives the number of trees done, with fractions, about 20 times a second on the calling
  /// thread. If it throws, the call stops.
  std::function<void(double)> progress = nullptr;
};

/// A set of trees of one size, with the uniform law. It is immutable, so threads may share it.
///
/// Each call draws one key from `rng`, and tree i depends only on that key and on i. The calls
/// throw std::invalid_argument for a method that does not apply, and OutOfMemory before any work
/// if the request does not fit.
class Family {
 public:
  virtual ~Family() = default;

  /// The number of vertices of each member.
  Vertex size() const { return size_; }

  /// The first tree of sample_many.
  Tree sample(Rng& rng, const Method& method = Exact{}, const SampleOptions& options = {}) const;

  TreeBatch sample_many(std::int64_t count, Rng& rng, const Method& method = Exact{},
                        const SampleOptions& options = {}) const;

  /// Statistics of the trees that sample_many would give, without keeping them.
  /// stats::names() lists the choices.
  stats::Table sample_statistics(std::int64_t count, const std::vector<std::string>& names,
                                 Rng& rng, const Method& method = Exact{},
                                 const SampleOptions& options = {}) const;

 protected:
  /// Throws std::invalid_argument unless 1 <= size <= max_vertices.
  explicit Family(std::int64_t size);
  Family(const Family&) = default;
  Family& operator=(const Family&) = default;

 private:
  virtual detail::Recipe recipe(const Method& method) const = 0;

  Vertex size_;
};

/// Unlabeled rooted trees (OEIS A000081), numbered so that parent[v] < v.
/// Construction is O(sqrt n); a tree takes O(n) by the exact method and O(n) a Burnside step.
class PolyaTrees final : public Family {
 public:
  explicit PolyaTrees(std::int64_t size);

 private:
  detail::Recipe recipe(const Method& method) const override;

  std::shared_ptr<const detail::BundleLaw> law_;
};

/// Labeled trees on 0..n-1, rooted at 0 (OEIS A000272). Exact method only, O(n) a tree.
class CayleyTrees final : public Family {
 public:
  explicit CayleyTrees(std::int64_t size) : Family(size) {}

 private:
  detail::Recipe recipe(const Method& method) const override;
};

}  // namespace polyatree
