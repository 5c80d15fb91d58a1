#include <polyatree/family.hpp>
#include <utility>

#include "base/checks.hpp"
#include "enumeration/enumerator.hpp"
#include "families/constraint.hpp"
#include "sampling/job.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

Family::Family(std::int64_t size, Traits traits)
    : size_(checked_size(size, "the number of vertices")), traits_(traits) {}

Traits detail::traits_of(const Family& family) { return family.traits_; }

Recipe detail::recipe_of(const Family& family, const Method& method) {
  const auto& constraint = family.constraint_;
  if (constraint) constraint->check(method);
  return constraint && constraint->binds() ? constraint->recipe() : family.recipe(method);
}

bool detail::meets_constraint(const Family& family, const IndexVectors& member) {
  return !family.constraint_ || family.constraint_->admits(member.parent());
}

bool Family::constrain(std::shared_ptr<const Constraint> constraint) {
  constraint_ = std::move(constraint);
  return constraint_ && constraint_->binds();
}

bool Family::empty() const { return constraint_ && constraint_->is_empty(); }

std::unique_ptr<Enumerator> Family::members() const {
  return constraint_ && constraint_->binds() ? constraint_->enumerator() : enumerator();
}

template <class Member>
Batch<Member> FamilyOf<Member>::sample_many(std::int64_t count, Rng& rng, const Method& method,
                                            const SampleOptions& options) const {
  struct Nothing {};
  Job job(recipe_of(*this, method), size(), count, options, tree_bytes_per_vertex * size(), 0);
  const Storage storage(size(), count);
  job.run<Nothing>(rng, [&](Nothing&, Sampler& sampler, Rng& stream, Worker& worker, auto index) {
    sampler.draw_tree(stream, worker, storage.vectors(index));
  });
  return storage.batch<Member>();
}

template <class Member>
typename FamilyOf<Member>::Iterator FamilyOf<Member>::begin() const {
  if (empty()) return end();
  require_memory(((2 * tree_bytes_per_vertex) + 16) * size(), "listing the trees");
  Iterator first;
  first.members_ = members();
  first.fetch(size());
  return first;
}

template <class Member>
typename FamilyOf<Member>::Iterator& FamilyOf<Member>::Iterator::operator++() {
  if (members_->advance()) {
    fetch(current_->size());
  } else {
    current_.reset();
  }
  return *this;
}

template <class Member>
void FamilyOf<Member>::Iterator::fetch(Vertex size) {
  const Storage storage(size);
  members_->write(storage.vectors().parent);
  link_children(storage.vectors());
  current_ = std::make_shared<Member>(storage.batch<Member>()[0]);
}

template class FamilyOf<Tree>;
template class FamilyOf<Forest>;

}  // namespace polyatree
