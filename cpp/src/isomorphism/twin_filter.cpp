#include "isomorphism/twin_filter.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "base/prefetch.hpp"

namespace polyatree::detail {
namespace {

/// The leaves of so many vertices are listed while they are still in the cache.
constexpr Vertex piece = 2048;

/// So many suspects are fetched together.
constexpr std::size_t batch = 32;

/// Of a vertex, in the high half, from its sum. Only speed depends on how well this mixes.
std::uint64_t hash_of(std::uint64_t sum) {
  return (((sum ^ (sum >> 31U)) * 0x9e3779b97f4a7c15) >> 32U) << 32U;
}

}  // namespace

// It stops short once the filter has given up.
template <class Visit>
void TwinFilter::for_children(Vertex vertex, Visit visit) {
  Vertex count = 0;
  for (Vertex child = nodes_[vertex].first_child; child != 0; child = nodes_[child].next) {
    visit(child);
    if (++count <= few) continue;
    count_work(1);
    jumps_left_ -= static_cast<Vertex>(nodes_[child].next) - child > few;
    if (gave_up()) return;
  }
}

void TwinFilter::assign(View<Vertex> ordered, const OrderedTree* labels) {
  const auto size = static_cast<Vertex>(ordered.size());
  for_pieces(0, size, [nodes = nodes_.reserve(size)](Vertex begin, Vertex end) {
    std::memset(nodes + begin, 0, (end - begin) * sizeof(Node));
  });
  bunches_.reserve((size / 2) + 1);
  bunch_count_ = 0;
  core_size_ = 0;
  most_in_core_ = static_cast<Vertex>(std::int64_t{3} * size / 8) + 7;
  jumps_left_ = std::max(size / 16, cached_size);
  suspects_.clear();
  leaves_ = {};
  Vertex* leaf = labels != nullptr ? leaves_.reserve(std::int64_t{size} + lookahead) : nullptr;
  for (Vertex end = size, listed = 0; end > 0; end -= piece) {
    gather({std::max(end - piece, 0), end}, ordered.data());
    for (; labels != nullptr && listed < bunch_count_; ++listed) {
      for_children(bunches_[listed].host, [&](Vertex child) {
        *leaf = labels->label(child);
        leaf += nodes_[child].first_child == 0;
      });
    }
    count_work(std::min(end, piece));
  }
  if (labels != nullptr) std::fill_n(leaf, lookahead, 0);

  is_in_core_.assign(size, false);
  core_.reserve(most_in_core_ + (2 * few));
  origin_.reserve(most_in_core_ + (2 * few));
  add_to_core(no_vertex, no_vertex);
  std::reverse(suspects_.begin(), suspects_.end());
  for_range(std::size_t{0}, suspects_.size(), [&](std::size_t index) {
    if (index % batch == 0 && size > cached_size) fetch_batch(index);
    if (!is_in_core_[suspects_[index]] && !gave_up()) add_candidates(suspects_[index]);
  });
  if (gave_up()) bunch_count_ = 0;
}

// From the leaves up. An inner child sets one of its parent's bits by its hash, and all of them if
// that was set already, which is rare. No other branch depends on the tree.
void TwinFilter::gather(Range vertices, const Vertex* parent) {
  constexpr std::uint32_t all_bits = 0xffffffff;
  Node* nodes = nodes_.data();
  Bunch* bunch = &bunches_[bunch_count_];
  for (std::int64_t v = vertices.end - 1; v >= vertices.begin; --v) {
    Node& node = nodes[v];
    const auto leaves = static_cast<Vertex>(node.sum & 0xffffffff);
    *bunch = {static_cast<Vertex>(v), leaves};
    bunch += leaves > 1;
    if (node.next == all_bits) suspects_.push_back(static_cast<Vertex>(v));
    if (v >= lookahead) {
      prefetch(parent, v - stream_lead);
      prefetch(nodes, parent[v - lookahead]);
      prefetch(nodes, v - lookahead);
    } else if (v == 0) {
      break;
    }
    Node& up = nodes[parent[v]];
    const std::uint64_t hash = hash_of(node.sum);
    const std::uint32_t is_inner = node.first_child != 0;
    const std::uint32_t bit = is_inner << (hash >> 59U);
    up.sum += hash + (is_inner ^ 1U);
    up.next = (up.next & bit) != 0 ? all_bits : up.next | bit;
    node.next = std::exchange(up.first_child, static_cast<Vertex>(v));
  }
  bunch_count_ = static_cast<Vertex>(bunch - bunches_.data());
}

// Each link below a suspect is a miss of the cache. Walking below many at once lets those overlap.
void TwinFilter::fetch_batch(std::size_t first) const {
  constexpr std::size_t most = 8 * batch;
  std::array<Vertex, most + 2> queue;
  std::size_t count = 0;
  const auto append_unless_absent = [&](Vertex vertex) {
    prefetch(nodes_.data(), queue[count] = vertex);
    count += vertex != 0;
  };
  for (std::size_t index = first; index < std::min(first + batch, suspects_.size()); ++index) {
    append_unless_absent(nodes_[suspects_[index]].first_child);
    if (index + batch < suspects_.size()) prefetch(nodes_.data(), suspects_[index + batch]);
  }
  for (std::size_t done = 0; done < count && count < most; ++done) {
    append_unless_absent(nodes_[queue[done]].next);
    append_unless_absent(nodes_[queue[done]].first_child);
  }
}

// Adds the inner children that share their hash with a sibling, or all if they are too many to
// compare in pairs. Hosts come before their descendants, which are passed over if they are in the
// core by then.
void TwinFilter::add_candidates(Vertex host) {
  const Vertex top = core_size_;
  add_to_core(host, 0);
  for_children(host, [&](Vertex child) {
    add_to_core(child, top);
    core_size_ -= nodes_[child].first_child == 0;
  });
  if (const Vertex count = core_size_ - (top + 1); count <= few && !gave_up()) {
    std::array<std::uint64_t, few> hash;
    const Vertex* inner = &origin_[top + 1];
    for (Vertex index = 0; index < count; ++index) hash[index] = nodes_[inner[index]].sum;
    core_size_ = top + 1;
    for (Vertex index = 0; index < count; ++index) {
      add_to_core(inner[index], top);
      core_size_ -= std::count(hash.begin(), hash.begin() + count, hash[index]) == 1;
    }
  }
  if (core_size_ == top + 1 && !gave_up()) core_size_ = top;
  for (Vertex next = top + 1; next < core_size_ && !gave_up(); ++next) {
    if (next % poll_interval == 0) count_work(poll_interval);
    is_in_core_[origin_[next]] = true;
    for_children(origin_[next], [&](Vertex child) {
      add_to_core(child, next);
      prefetch(nodes_.data(), nodes_[child].first_child);
    });
  }
}

void TwinFilter::add_to_core(Vertex vertex, Vertex above) {
  core_[core_size_] = above;
  origin_[core_size_++] = vertex;
}

}  // namespace polyatree::detail
