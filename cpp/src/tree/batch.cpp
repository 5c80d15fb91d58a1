#include <polyatree/batch.hpp>

#include "base/loops.hpp"
#include "base/memory.hpp"
#include "tree/storage.hpp"

namespace polyatree {

using namespace detail;

template <class Member>
Batch<Member> Batch<Member>::select(View<std::int64_t> indices) const {
  require_memory(tree_bytes_per_vertex * member_size_ * static_cast<double>(indices.size()),
                 "the batch");
  const Storage storage(member_size_, indices.size());
  for (std::size_t row = 0; row < indices.size(); ++row) {
    const Member member = (*this)[indices[row]];
    const Vectors out = storage.vectors(row);
    copy(member.parent().data(), member_size_, out.parent);
    copy(member.first_child().data(), member_size_, out.first_child);
    copy(member.next_sibling().data(), member_size_, out.next_sibling);
    count_work(member_size_);
  }
  return storage.batch<Member>();
}

template <class Member>
Member detail::detached(const Batch<Member>& batch, std::size_t index) {
  const auto row = static_cast<std::int64_t>(index);
  return batch.size() == 1 ? batch[index] : batch.select({&row, 1})[0];
}

template Batch<Tree> Batch<Tree>::select(View<std::int64_t>) const;
template Batch<Forest> Batch<Forest>::select(View<std::int64_t>) const;
template Tree detail::detached(const Batch<Tree>&, std::size_t);
template Forest detail::detached(const Batch<Forest>&, std::size_t);

}  // namespace polyatree
