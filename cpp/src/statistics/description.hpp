#pragma once

#include <optional>
#include <polyatree/statistics.hpp>
#include <string>
#include <vector>

#include "statistics/subject.hpp"

namespace polyatree::detail {

/// All that `polyatree describe` says of a tree or forest.
struct Description {
  /// One for each of stats::names(), if it applies. A tree's one component is left out.
  std::vector<std::optional<Scalar>> values;

  /// The orders of the groups: exact below 10^15, and else like 1.234e+567.
  std::string automorphisms;
  std::string unrooted_automorphisms;  ///< Empty for a forest.
  Vertex orbits = 0;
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
