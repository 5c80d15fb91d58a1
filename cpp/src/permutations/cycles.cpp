#include "permutations/cycles.hpp"

#include <algorithm>
#include <polyatree/symmetry.hpp>

#include "base/checks.hpp"
#include "base/loops.hpp"
#include "base/prefetch.hpp"

namespace polyatree {
namespace detail {

void tally_cycles(Vertex size, View<Vertex> lengths, CycleType& type, Buffer<Vertex>& scratch) {
  const auto cycles = static_cast<Vertex>(lengths.size());
  Vertex longest = 1;
  Vertex fixed_count = size;
  for_range(0, cycles, [&](Vertex cycle) {
    longest = std::max(longest, lengths[cycle]);
    fixed_count -= lengths[cycle];
  });
  Vertex* count = scratch.assign(longest, 0);  // By length - 1.
  count[0] = fixed_count;
  for_range(0, cycles, [&](Vertex cycle) { ++count[lengths[cycle] - 1]; });
  type.clear();
  for_range(0, longest, [&](Vertex index) {
    if (count[index] == 0) return;
    type.push_back({index + 1, count[index], type.empty() ? 0 : type.back().end()});
  });
}

// Fewer than `length` blocks come before this one, and it has at least `length` points, so these
// scans are linear in all.
void Anchors::assign(const CycleType& type, const CycleBlock& block) {
  blocks_.clear();
  count_ = 0;
  for (const CycleBlock& shorter : type) {
    if (shorter.length >= block.length) break;
    if (block.length % shorter.length != 0) continue;
    blocks_.push_back(shorter);
    count_ += shorter.points();
  }
}

Vertex Anchors::index_of(Vertex place) const {
  Vertex before = 0;
  for (const CycleBlock& block : blocks_) {
    if (place >= block.start && place < block.end()) return before + (place - block.start);
    before += block.points();
  }
  return no_vertex;
}

void check_permutation(View<Vertex> perm) {
  const Vertex size = checked_size(perm.size(), "the length of perm");
  Buffer<bool> taken;
  taken.assign(size, false);
  for_range(0, size, [&](Vertex v) {
    const Vertex image = perm[v];
    if (image < 0 || image >= size) {
      reject(
          "perm[", v, "] is ", image, ", but a permutation of ", vertices(size),
          " has entries from 0 to ", size - 1,
          image == size && *std::min_element(perm.begin(), perm.end()) == 1 ? looks_one_based : "");
    }
    if (taken[image]) {
      reject("perm[", std::find(perm.begin(), perm.end(), image) - perm.begin(), "] and perm[", v,
             "] are both ", image, ", so perm is not a permutation");
    }
    taken[image] = true;
  });
}

void check_permutation(View<Vertex> perm, Vertex root) {
  check_permutation(perm);
  check_vertex(root, static_cast<Vertex>(perm.size()), "root");
  if (perm[root] != root) {
    reject("perm[", root, "] is ", perm[root], ", but perm must fix the root ", root);
  }
}

Cycles::Cycles(View<Vertex> perm, Vertex root)
    : vertex(static_cast<std::int64_t>(perm.size()) + 1) {
  const auto size = static_cast<Vertex>(perm.size());
  Vertex fixed_count = 0;
  Vertex* moved = vertex.data() + size;  // Listed from the end down, until their turn comes.
  if (root != no_vertex) vertex[fixed_count++] = root;
  for_range(0, size, [&](Vertex v) {
    stream_up(v, perm.data());
    vertex[fixed_count] = *moved = v;
    fixed_count += static_cast<Vertex>(perm[v] == v) & static_cast<Vertex>(v != root);
    moved -= perm[v] != v;
  });

  // The longer cycles by least vertex alone.
  Buffer<Vertex> walked(size - fixed_count);
  std::vector<Vertex> lengths;
  Buffer<bool> seen;
  seen.assign(size, false);
  Vertex count = 0;
  for_range_down(fixed_count, size, [&](Vertex index) {
    const Vertex* list = vertex.data() + 1;
    if (index >= fixed_count + lookahead) {
      stream_down(index, list);
      prefetch(perm.data(), std::int64_t{list[index - lookahead]} + stream_lead);
      prefetch(perm.data(), perm[list[index - lookahead]]);
      prefetch(seen.data(), perm[list[index - lookahead]]);
    }
    const Vertex least = list[index];
    if (seen[least]) return;
    const Vertex before = count;
    for (Vertex v = least; count == before || v != least; v = perm[v]) {
      seen[v] = true;
      walked[count++] = v;
      if (count % poll_interval == 0) count_work(poll_interval);
    }
    lengths.push_back(count - before);
  });

  Buffer<Vertex> next;  // The next free place, by length - 1.
  tally_cycles(size, lengths, type, next);
  for (const CycleBlock& block : type) next[block.length - 1] = block.start;
  const Vertex* cycle = walked.data();
  for_range(std::size_t{0}, lengths.size(), [&](std::size_t index) {
    const Vertex length = lengths[index];
    copy(cycle, length, vertex.data() + next[length - 1]);
    next[length - 1] += length;
    cycle += length;
  });
}

}  // namespace detail

std::map<Vertex, Vertex> cycle_type(View<Vertex> perm) {
  constexpr double bytes_per_point = 15;
  detail::require_memory(bytes_per_point * static_cast<double>(perm.size()), "finding the cycles");
  detail::check_permutation(perm);
  const detail::Cycles cycles(perm, no_vertex);
  std::map<Vertex, Vertex> counts;
  for (const detail::CycleBlock& block : cycles.type) counts[block.length] = block.count;
  return counts;
}

}  // namespace polyatree
