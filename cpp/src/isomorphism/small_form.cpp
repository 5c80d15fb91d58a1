#include "isomorphism/small_form.hpp"

#include <array>

namespace polyatree::detail {

SmallForm SmallForm::of(Vertex top, const Vertex* first_child, const Vertex* next_sibling) {
  std::array<SmallForm, max_size> sorted;
  int count = 0;
  for (Vertex child = first_child[top]; child != no_vertex; child = next_sibling[child]) {
    const SmallForm form = of(child, first_child, next_sibling);
    int place = count++;
    for (; place > 0 && sorted[place - 1].bits < form.bits; --place) {
      sorted[place] = sorted[place - 1];
    }
    sorted[place] = form;
  }
  SmallForm whole{std::uint64_t{1} << 63U, 1};
  for (int index = 0; index < count; ++index) {
    whole.bits |= sorted[index].bits >> whole.length;
    whole.length += sorted[index].length;
  }
  ++whole.length;
  return whole;
}

std::string SmallForm::text() const {
  std::string form(length, ')');
  for (unsigned place = 0; place < length; ++place) {
    form[place] = ((bits << place) >> 63U) != 0 ? '(' : ')';
  }
  return form;
}

}  // namespace polyatree::detail
