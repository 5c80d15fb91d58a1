#include "enumeration/listing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "base/messages.hpp"

namespace polyatree::detail {

Listing::Listing(const Catalogue& catalogue, Vertex size, Part part)
    : size_(size), ranking_(catalogue.ranking), steps_(part.index), stride_(part.count) {
  if (part.count < 1 || part.index < 0 || part.index >= part.count) {
    reject("there is no part ", part.index, " of ", part.count, ": m parts are numbered from 0 to",
           " m - 1");
  }
  if (ranking_) {
    const Rank share = ranking_->count() / part.count;
    const Rank larger_parts = ranking_->count() % part.count;
    next_ = (part.index * share) + std::min(part.index, larger_parts);
    end_ = next_ + share + (part.index < larger_parts ? 1 : 0);
  } else if (catalogue.make_enumerator) {
    require_memory(((2 * tree_bytes_per_vertex) + 16) * size, "listing the trees");
    enumerator_ = catalogue.make_enumerator();
  }
}

std::optional<std::int64_t> Listing::left() const {
  return enumerator_ ? std::nullopt : std::optional(end_ - next_);
}

Listing::Piece Listing::take(std::int64_t most) {
  if (enumerator_) return step_through(most);
  const Rank count = std::min(most, end_ - next_);
  const Rank first = std::exchange(next_, next_ + count);
  return {count, [=, ranking = ranking_, size = size_] {
            require_memory(tree_bytes_per_vertex * size * static_cast<double>(count), "the batch");
            const Storage batch(size, count);
            ranking->write(first, count, batch);
            return batch;
          }};
}

// How many there are shows only at the end, so the parents are collected first.
Listing::Piece Listing::step_through(std::int64_t most) {
  constexpr std::int64_t most_vertices = 1 << 22;
  most = std::clamp<std::int64_t>(most_vertices / size_, 1, most);
  const auto parents = std::make_shared<Buffer<Vertex>>(most * size_);
  std::int64_t count = 0;
  while (enumerator_ && count < most) {
    if (steps_ == 0) {
      enumerator_->write(parents->data() + (count++ * size_));
      steps_ = stride_;
    } else if (--steps_; !enumerator_->advance()) {
      enumerator_.reset();
    }
    count_work(size_);
  }
  return {count, [=, size = size_] {
            const Storage batch(size, count);
            copy(parents->data(), count * size, batch.vectors().parent);
            for (std::int64_t index = 0; index < count; ++index)
              link_children(batch.vectors(index));
            return batch;
          }};
}

}  // namespace polyatree::detail
