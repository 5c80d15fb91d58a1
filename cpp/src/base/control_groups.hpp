#pragma once

#include <optional>
#include <string>
#include <string_view>

// What Linux's control groups, of either version, allow this process. A limit on any ancestor
// applies, and the result is infinite if there is none. `root` is put before /proc and /sys.

namespace polyatree::detail {

/// The bytes that are left.
double memory_in_control_groups(const std::string& root = "");

/// The CPU time for each unit of real time.
double cpus_in_control_groups(const std::string& root = "");

/// The number after the word `key` in a file, or the file's first word if `key` is empty.
std::optional<double> read_number(const std::string& path, std::string_view key = {});

}  // namespace polyatree::detail
