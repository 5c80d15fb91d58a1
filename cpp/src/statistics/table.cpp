// The statistics of many given trees or forests.

#include <algorithm>
#include <polyatree/statistics.hpp>
#include <type_traits>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "statistics/own_columns.hpp"
#include "statistics/subject.hpp"
#include "statistics/survey.hpp"

namespace polyatree {

using namespace detail;

namespace {

/// The first name that applies only to binary trees, or null.
const std::string* binary_name(const std::vector<std::string>& names) {
  for (const Statistic& entry : all_statistics()) {
    const auto found = std::find(names.begin(), names.end(), entry.name);
    if (found != names.end() && entry.domain == Domain::binary_trees) return &*found;
  }
  return nullptr;
}

/// parents_of(i) spares threads the shared count of references that members[i] would change.
template <class Member, class Members, class ParentsOf>
stats::Table tabulate(const Members& members, ParentsOf parents_of,
                      const std::vector<std::string>& names,
                      const stats::Functions<Member>& functions, int threads) {
  if (std::count(names.begin(), names.end(), random_distance_name) > 0) {
    reject(random_distance_name, " is drawn only with a sample; its mean is mean_distance");
  }
  constexpr bool are_trees = std::is_same_v<Member, Tree>;
  Survey survey(names, are_trees ? Kind::binary_tree : Kind::forest);
  OwnColumns<Member> own(functions, names);
  const std::string* binary = binary_name(names);
  const auto count = static_cast<std::int64_t>(members.size());
  require_memory((survey.bytes_per_row() + own.bytes_per_row()) * static_cast<double>(count),
                 "the table");
  survey.allocate(count);
  own.allocate(count);

  // As many threads as have work and memory, with room to renumber their trees.
  double work = 0;
  std::size_t largest = 0;
  for_range(std::int64_t{0}, count, [&](std::int64_t row) {
    work += static_cast<double>(parents_of(row).size());
    largest = std::max(largest, parents_of(row).size());
  });
  const double scratch = survey.scratch_bytes(static_cast<Vertex>(largest));
  require_memory(scratch, "the statistics");
  const double useful = useful_threads(threads, work);
  const double workers =
      std::max(1.0, std::min(useful, available_memory(2 * useful * scratch) / (2 * scratch)));

  struct alignas(64) Tools {
    Shape ordered;
    Subject other;
    Rng unused{0};
  };
  std::vector<Tools> tools(static_cast<std::size_t>(workers));
  parallel_for(count, static_cast<int>(workers), [&](int worker, std::int64_t row) {
    auto& [ordered, other, unused] = tools[worker];
    const View<Vertex> parent = parents_of(row);
    const bool is_ready = are_trees && parents_come_first(parent);
    if (is_ready) ordered.assign(parent);
    Shape& shape = is_ready ? ordered : other.assign(members[row], 0);
    if (binary != nullptr && !shape.is_binary()) {
      reject(*binary, " applies only to binary trees, but not all of these are",
             choices_for(Kind::tree));
    }
    survey.record(row, shape, unused);
    if (!own.empty()) own.record(row, members[row], "tree", row);
    count_work(shape.end());
  });
  return own.added_to(survey.take_table());
}

}  // namespace

template <class Member>
stats::Table stats::table(const Batch<Member>& batch, const std::vector<std::string>& names,
                          const Functions<Member>& functions, int threads) {
  const std::size_t size = batch.member_size();
  const auto parents_of = [=, matrix = batch.parent().data()](std::size_t row) {
    return View<Vertex>(matrix + (row * size), size);
  };
  return tabulate<Member>(batch, parents_of, names, functions, threads);
}

template <class Member>
stats::Table stats::table(const std::vector<Member>& members, const std::vector<std::string>& names,
                          const Functions<Member>& functions, int threads) {
  const auto parents_of = [&](std::size_t row) { return members[row].parent(); };
  return tabulate<Member>(members, parents_of, names, functions, threads);
}

using Names = std::vector<std::string>;
template stats::Table stats::table(const TreeBatch&, const Names&, const Functions<Tree>&, int);
template stats::Table stats::table(const ForestBatch&, const Names&, const Functions<Forest>&, int);
template stats::Table stats::table(const std::vector<Tree>&, const Names&, const Functions<Tree>&,
                                   int);
template stats::Table stats::table(const std::vector<Forest>&, const Names&,
                                   const Functions<Forest>&, int);

}  // namespace polyatree
