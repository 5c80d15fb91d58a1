#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <polyatree/batch.hpp>

#include "enumeration/catalogue.hpp"

namespace polyatree::detail {

/// One pass through a part of a family, a piece at a time.
///
/// With a Ranking, a part is a stretch of ranks, and all the work is left to the pieces. Without,
/// part i of m has the members i, i + m, ..., and steps past the others.
class Listing {
 public:
  struct Piece {
    std::int64_t count = 0;

    /// Any thread may call it, also after the listing is gone.
    std::function<Storage()> make;
  };

  /// The catalogue of an empty family has nothing. Throws std::invalid_argument for a bad part.
  Listing(const Catalogue& catalogue, Vertex size, Part part);

  /// How many members are still to come, if that is known.
  std::optional<std::int64_t> left() const;

  /// The next members, and none only at the end.
  Piece take(std::int64_t most);

 private:
  Piece step_through(std::int64_t most);

  Vertex size_;
  std::shared_ptr<const Ranking> ranking_;
  Rank next_ = 0;
  Rank end_ = 0;
  std::unique_ptr<Enumerator> enumerator_;  ///< Null with a ranking, and at the end.
  std::int64_t steps_;                      ///< To the next member of the part.
  std::int64_t stride_;
};

}  // namespace polyatree::detail
