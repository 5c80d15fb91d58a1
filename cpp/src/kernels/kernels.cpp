#include "kernels/kernels.hpp"

#include <cstdlib>

#include "base/lasting.hpp"
#include "base/messages.hpp"

namespace polyatree::detail {
namespace {

const Kernels& choose_kernels() {
  const char* variable = std::getenv("POLYATREE_KERNELS");  // NOLINT(concurrency-mt-unsafe)
  const std::string_view asked = variable == nullptr || *variable == '\0' ? "auto" : variable;
  if (asked != "auto" && asked != "scalar") {
    reject("POLYATREE_KERNELS is '", asked, "', but must be 'auto' or 'scalar'");
  }
  const Kernels* vector = asked == "auto" ? vector_kernels() : nullptr;
  return vector != nullptr ? *vector : scalar_kernels;
}

}  // namespace

const Kernels& kernels() {
  return lasting([] { return choose_kernels(); });
}

}  // namespace polyatree::detail
