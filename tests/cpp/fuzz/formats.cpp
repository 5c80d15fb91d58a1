// A libFuzzer program for the parsers. docs/development.md has the commands that build and run it.

#include <cstddef>
#include <cstdint>

#include "round_trip.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::check_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
