#pragma once

#include <memory>
#include <optional>

#include "formats/reading.hpp"

namespace polyatree::detail {

/// Of parents or levels, or without a format of whichever fits.
std::unique_ptr<Parser> array_parser(std::optional<Format> format);

/// In any spelling, up to a blank, a separator or a bracket.
Vertex read_integer(Input& input);

}  // namespace polyatree::detail
