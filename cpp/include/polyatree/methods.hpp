#pragma once

#include <cstdint>
#include <optional>
#include <polyatree/tree.hpp>
#include <variant>

namespace polyatree {

/// Exactly uniform, in one pass.
struct Exact {};

/// The state of the Burnside process after some steps, which is close to uniform.
struct Burnside {
  enum class Start : std::uint8_t { cayley, star };

  /// By default default_steps(n), which is calibrated for the Cayley start only.
  std::optional<std::int64_t> steps = std::nullopt;

  /// A uniform labeled tree, the tree of height 1, or a given tree of the family's size.
  std::variant<Start, Tree> start = Start::cayley;

  /// ceil(14 + 1.1 ln n).
  static std::int64_t default_steps(Vertex size);
};

using Method = std::variant<Exact, Burnside>;

}  // namespace polyatree
