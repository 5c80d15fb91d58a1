#pragma once

#include <string>

#include "base/checks.hpp"

namespace polyatree::detail {

/// fault(shift) says what is wrong with a code once `shift` is taken from its entries, or is empty.
template <class Fault>
void check_code(Fault fault) {
  const std::string found = fault(0);
  if (found.empty()) return;
  reject(found, fault(1).empty() ? looks_one_based : "");
}

}  // namespace polyatree::detail
