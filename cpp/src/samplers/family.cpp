#include <polyatree/family.hpp>

#include "base/checks.hpp"
#include "samplers/job.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

Family::Family(std::int64_t size) : size_(checked_size(size, "the number of vertices")) {}

template <class Member>
Batch<Member> FamilyOf<Member>::sample_many(std::int64_t count, Rng& rng, const Method& method,
                                            const SampleOptions& options) const {
  struct Nothing {};
  Job job(recipe(method), size(), count, options, tree_bytes_per_vertex * size(), 0);
  const Storage storage(size(), count);
  job.run<Nothing>(rng, [&](Nothing&, Sampler& sampler, Rng& stream, Worker& worker, auto index) {
    sampler.draw_tree(stream, worker, storage.vectors(index));
  });
  return storage.batch<Member>();
}

template class FamilyOf<Tree>;
template class FamilyOf<Forest>;

}  // namespace polyatree
