#include "formats/pile.hpp"

#include <algorithm>
#include <utility>

#include "formats/reading.hpp"
#include "formats/writing.hpp"
#include "isomorphism/centre.hpp"
#include "permutations/relabeling.hpp"
#include "tree/by_depth.hpp"
#include "tree/walk.hpp"

namespace polyatree::detail {
namespace {

template <class Member>
void read_members(Reading& reading, std::int64_t room, std::vector<Pile::Entry>& entries) {
  Shelf<Member> shelf;
  const std::size_t notes = reading.note_count();
  for (; room > 0 && reading.note_count() == notes; room -= entries.back().vectors().size()) {
    std::optional<Named<Member>> named = reading.next(shelf);
    if (!named) return;
    if (entries.empty()) entries.reserve(1 + (room / named->tree.size()));
    entries.push_back({std::move(named->tree), std::move(named->names), reading.spelling});
  }
}

/// Calls visit(root, v) for each root, with the vertex of its tree that has the least key(v).
template <class Key, class Visit>
void for_least_vertices(const IndexVectors& forest, Key key, Visit visit) {
  for_range(0, forest.size(), [&](Vertex root) {
    if (forest.parent()[root] != no_vertex) return;
    Vertex least = root;
    const auto compare = [&](Vertex v) { least = key(v) < key(least) ? v : least; };
    walk(forest, root, compare, [](Vertex /*v*/) { count_work(1); });
    visit(root, least);
  });
}

/// Moves the value of v to perm[v], where a list that stops short stands for default values.
template <class Values>
void move_values(Values& values, const std::vector<Vertex>& perm) {
  if (values.empty()) return;
  Values moved(perm.size(), typename Values::value_type{});
  for_range(std::size_t{0}, values.size(), [&](auto v) { moved[perm[v]] = std::move(values[v]); });
  values = std::move(moved);
}

}  // namespace

const IndexVectors& Pile::Entry::vectors() const {
  return *std::visit([](const IndexVectors& each) { return &each; }, member);
}

void Pile::read(Reading& reading, std::int64_t room) {
  reading.forests ? read_members<Forest>(reading, room, entries)
                  : read_members<Tree>(reading, room, entries);
}

void Pile::write(Writing& writing) const {
  for (const Entry& entry : entries) {
    const auto write_member = [&](const auto& member) {
      writing.write(member, entry.names, entry.spelling, entry.edge_order);
    };
    std::visit(write_member, entry.member);
  }
}

Pile::Features Pile::features() const {
  Features found;
  for (const Entry& entry : entries) {
    (entry.names.empty() ? found.no_names : found.names) = true;
    if (parents_come_first(entry.vectors().parent())) continue;
    found.own_numbers |= entry.names.empty();
    if (const Tree* tree = std::get_if<Tree>(&entry.member)) {
      found.other_roots |= tree->root() != 0;
    } else {
      for_least_vertices(
          entry.vectors(), [](Vertex v) { return v; },
          [&](Vertex root, Vertex least) { found.other_roots |= least != root; });
    }
  }
  return found;
}

bool Pile::has_only_ascii_names() const {
  const auto is_ascii = [](const std::optional<std::string>& name) {
    count_work(1);
    return !name || std::all_of(name->begin(), name->end(), [](char c) { return (c & 128) == 0; });
  };
  return std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
    return std::all_of(entry.names.begin(), entry.names.end(), is_ascii);
  });
}

void Pile::root_at_centres() {
  for (Entry& entry : entries) {
    Tree& tree = std::get<Tree>(entry.member);
    if (const Vertex root = find_centre(tree).root; root != tree.root()) tree = tree.rerooted(root);
  }
}

void Pile::shuffle(const Rng::Key& key, std::uint64_t first, bool least_roots) {
  for (Entry& entry : entries) {
    Rng rng(key, first++);
    const Vertex size = entry.vectors().size();
    std::vector<Vertex> perm = random_permutation(size, rng);
    if (least_roots) {
      for_least_vertices(
          entry.vectors(), [&](Vertex v) { return perm[v]; },
          [&](Vertex root, Vertex least) { std::swap(perm[root], perm[least]); });
    }
    std::visit([&](auto& member) { member = member.relabeled(perm); }, entry.member);
    move_values(entry.names, perm);
    move_values(entry.spelling, perm);
    perm = {};
    entry.edge_order = random_permutation(size, rng);
    for_range(0, size, [&](Vertex place) { entry.edge_order[place] ^= -rng.below(2); });
  }
}

}  // namespace polyatree::detail
