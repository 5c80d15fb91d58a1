#pragma once

// How much memory the system has left for this process. Amounts are doubles because a request may
// exceed 2^64.

namespace polyatree::detail {

struct Room {
  double memory;         ///< By the machine and the control groups, which count pages once written.
  double address_space;  ///< By the resource limits, which count all that is mapped.
};

/// Takes system calls.
Room room();

/// The lesser of the two, except that a request of a few megabytes is taken to fit unasked.
double available_memory(double wanted);

}  // namespace polyatree::detail
