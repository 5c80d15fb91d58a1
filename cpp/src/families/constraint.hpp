#pragma once

#include <memory>
#include <optional>
#include <polyatree/degrees.hpp>
#include <polyatree/methods.hpp>

#include "base/lasting.hpp"
#include "enumeration/catalogue.hpp"
#include "sampling/sampler.hpp"
#include "tree/grammar.hpp"

namespace polyatree::detail {

class CappedForests;
class Engine;

/// What a family's set of degrees and cap leave of it: which members, and how they are drawn.
class Constraint {
 public:
  /// For free trees the numbers are degrees.
  Constraint(Root root, Vertex size, Degrees numbers, Vertex cap = max_vertices);
  Constraint(const Constraint&) = delete;
  Constraint& operator=(const Constraint&) = delete;
  ~Constraint();

  bool is_empty() const { return binds_ && (!grammar_ || grammar_->is_empty()); }

  /// Whether it may leave out a member of this size. If not, the family's own code serves.
  bool binds() const { return binds_; }

  /// For the parents of any tree or forest of this size.
  bool admits(View<Vertex> parent) const;

  /// Throws std::invalid_argument for an empty family, and for any method but the exact one.
  void check(const Method& method) const;

  // For one that binds, and is not empty. The first recipe makes the tables.
  Recipe recipe() const;
  Catalogue catalogue() const { return catalogue_of(grammar(), cap_); }

 private:
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access)
  const Grammar& grammar() const { return grammar_.value(); }
  Recipe rooted_recipe() const;

  Root root_;
  Vertex size_;
  Degrees numbers_;
  Vertex cap_;
  bool binds_;
  std::optional<Grammar> grammar_;  ///< Unless there can be no leaf.
  Lazy<Engine> engine_;
  Lazy<CappedForests> capped_;
};

}  // namespace polyatree::detail
