#include <algorithm>
#include <polyatree/family.hpp>
#include <polyatree/profiles.hpp>
#include <utility>

#include "base/checks.hpp"
#include "base/lasting.hpp"
#include "enumeration/listing.hpp"
#include "families/constraint.hpp"
#include "sampling/job.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

namespace {

std::int64_t checked_batch_size(std::int64_t size, Vertex member_size) {
  if (size < 0) reject("the size of a batch is ", size, ", but cannot be negative");
  return size == 0 ? usual_batch_size(member_size) : size;
}

/// A forest is drawn as a tree of one more vertex.
Vertex most_stored(Traits traits) { return max_vertices - (traits.has(Traits::forest) ? 1 : 0); }

Root root_of(Traits traits) {
  if (traits.has(Traits::forest)) return Root::forest;
  return traits.has(Traits::unrooted) ? Root::free : Root::tree;
}

}  // namespace

Family::Family(std::int64_t size, Traits traits)
    : size_(size), traits_(traits), catalogue_(std::make_shared<Lazy<Catalogue>>()) {
  checked_size(size, "the number of vertices",
               traits.has(Traits::profiled) ? Profiles::max_vertices : most_stored(traits));
}

Vertex Family::size() const {
  if (size_ > most_stored(traits_)) {
    reject(
        vertices(size_), " are more than the ", most_stored(traits_),
        " that can be stored; the method 'profile' gives height, width, path_length and the mean "
        "profile without the vertices");
  }
  return static_cast<Vertex>(size_);
}

Traits detail::traits_of(const Family& family) { return family.traits_; }

Recipe detail::recipe_of(const Family& family, const Method& method) {
  const auto& constraint = family.constraint_;
  if (constraint) constraint->check(method);
  return constraint && constraint->binds() ? constraint->recipe() : family.recipe(method);
}

bool detail::meets_constraint(const Family& family, const IndexVectors& member) {
  return !family.constraint_ || family.constraint_->admits(member.parent());
}

bool Family::constrain(const Degrees& numbers, Vertex max_size) {
  if (numbers.has_all_to(Degrees::endless) && max_size == max_vertices) return false;
  checked_size(size_, "under a constraint, the number of vertices", most_stored(traits_));
  constraint_ = std::make_shared<Constraint>(root_of(traits_), size(), numbers, max_size);
  return constraint_->binds();
}

bool Family::empty() const { return constraint_ && constraint_->is_empty(); }

Listing detail::listing_of(const Family& family, Part part) {
  const Catalogue& catalogue = family.catalogue_->get([&] {
    if (family.empty()) return Catalogue();
    const auto& constraint = family.constraint_;
    return constraint && constraint->binds() ? constraint->catalogue() : family.catalogue();
  });
  return {catalogue, family.size(), part};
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
Generator<Batch<Member>> FamilyOf<Member>::sample_batches(std::int64_t count, std::int64_t size,
                                                          Rng& rng, const Method& method,
                                                          const SampleOptions& options) const& {
  if (count < 0) reject("count is ", count, ", but cannot be negative");
  const std::int64_t most = checked_batch_size(size, this->size());
  const Rng start = rng;
  sample_many(0, rng, method, {options.threads});  // Checks the rest, and takes the key.
  return Generator<Batch<Member>>([=, done = std::int64_t{0}]() mutable {
    if (done == count) return std::optional<Batch<Member>>();
    SampleOptions piece{options.threads, options.first + done};
    if (options.progress) {
      piece.progress = [&](double more) { options.progress(static_cast<double>(done) + more); };
    }
    Rng same = start;
    std::optional batch = sample_many(std::min(most, count - done), same, method, piece);
    done += static_cast<std::int64_t>(batch->size());
    return batch;
  });
}

template <class Member>
Generator<Batch<Member>> FamilyOf<Member>::batches(std::int64_t size, Part part) const {
  const std::int64_t most = checked_batch_size(size, this->size());
  const auto listing = std::make_shared<Listing>(listing_of(*this, part));
  return Generator<Batch<Member>>([=] {
    const Listing::Piece piece = listing->take(most);
    return piece.count == 0 ? std::nullopt : std::optional(piece.make().template batch<Member>());
  });
}

template <class Member>
typename FamilyOf<Member>::Iterator FamilyOf<Member>::begin() const {
  const std::int64_t few = 1 + (usual_batch_size(size()) / 16);
  const auto next = [batch = batches(few).begin(), index = std::size_t{0}]() mutable {
    const decltype(batch) last;
    if (batch != last && index == batch->size()) {
      ++batch;
      index = 0;
    }
    return batch == last ? std::nullopt : std::optional(detached(*batch, index++));
  };
  return Generator<Member>(next).begin();
}

template class FamilyOf<Tree>;
template class FamilyOf<Forest>;

}  // namespace polyatree
