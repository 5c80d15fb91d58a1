#pragma once

#include <optional>
#include <polyatree/statistics.hpp>
#include <string>
#include <vector>

#include "statistics/subject.hpp"

namespace polyatree::detail {

/// All that `polyatree describe` says of a tree or forest.
struct Description {
  /// The names of the values. Scripts count the columns, so those of the first release lead.
  static std::vector<std::string> names();

  /// So many values stand before the orders of the groups.
  static constexpr std::size_t before_groups = 15;

  /// Each that applies. A tree's one component is left out.
  std::vector<std::optional<Scalar>> values;

  /// The orders of the groups: exact below 10^15, and else like 1.234e+567.
  std::string automorphisms;
  std::string unrooted_automorphisms;  ///< Empty for a forest.
};

/// It keeps its memory for the next tree, and the result holds until then.
class Describer {
 public:
  const Description& of(const Tree& tree);
  const Description& of(const Forest& forest);

 private:
  void measure(Shape& shape, Kind kind);

  Description description_;
  Subject subject_;
  Buffer<Vertex> centred_;
};

}  // namespace polyatree::detail
