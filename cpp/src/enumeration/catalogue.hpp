#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <polyatree/view.hpp>

#include "tree/grammar.hpp"
#include "tree/storage.hpp"

// What a family supplies to be listed. Parts and batches are in listing.hpp.

namespace polyatree::detail {

/// Walks through the members of a family, each once, starting at the first. It needs no tables, and
/// so serves at any size, in O(n) a member.
class Enumerator {
 public:
  Enumerator() = default;
  Enumerator(const Enumerator&) = delete;
  Enumerator& operator=(const Enumerator&) = delete;
  virtual ~Enumerator() = default;

  /// Writes the current member's parent array.
  virtual void write(Vertex* parent) = 0;

  /// Moves to the next member. False at the last.
  virtual bool advance() = 0;
};

using Rank = std::int64_t;

/// The members of a family by their numbers, from 0. Threads may share it.
class Ranking {
 public:
  Ranking() = default;
  Ranking(const Ranking&) = delete;
  Ranking& operator=(const Ranking&) = delete;
  virtual ~Ranking() = default;

  virtual Rank count() const = 0;

  /// Writes the members first, ..., first + count - 1 to a Storage of that many.
  virtual void write(Rank first, Rank count, const Storage& batch) const = 0;
};

struct Catalogue {
  std::function<std::unique_ptr<Enumerator>()> make_enumerator;

  /// Null for a family that is too large for one.
  std::shared_ptr<const Ranking> ranking;
};

// For a grammar that is not empty. No tree of a forest has more than `max_size` vertices.
std::unique_ptr<Enumerator> all_members(const Grammar& grammar, Vertex max_size = max_vertices);
Catalogue catalogue_of(const Grammar& grammar, Vertex max_size = max_vertices);

// The labeled families, by their numbers of vertices.
Catalogue cayley_catalogue(Vertex size);
Catalogue pda_catalogue(Vertex size);
Catalogue yule_catalogue(Vertex size);

}  // namespace polyatree::detail
