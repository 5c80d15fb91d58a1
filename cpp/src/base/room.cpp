#include "base/room.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string_view>

#include "base/control_groups.hpp"

#ifdef _WIN32
#define NOMINMAX
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace polyatree::detail {
namespace {

constexpr auto addressable = static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max()) / 2;

#ifdef __linux__

double room_in_machine() {
  return 1024 * (read_number("/proc/meminfo", "MemAvailable:").value_or(addressable) +
                 read_number("/proc/meminfo", "SwapFree:").value_or(0));
}

double room_under_limit(int resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return addressable;
  return static_cast<double>(limit.rlim_cur) -
         (1024 * read_number("/proc/self/status", usage).value_or(0));
}

#endif

}  // namespace

Room room() {
#ifdef __linux__
  return {
      std::min(room_in_machine(), memory_in_control_groups()),
      std::min(room_under_limit(RLIMIT_AS, "VmSize:"), room_under_limit(RLIMIT_DATA, "VmData:"))};
#elif defined(_WIN32)
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (!GlobalMemoryStatusEx(&status)) return {addressable, addressable};
  return {static_cast<double>(status.ullAvailPageFile),
          static_cast<double>(status.ullAvailVirtual)};
#else
  return {static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE)),
          addressable};
#endif
}

double available_memory(double wanted) {
  constexpr double always_granted = 32e6;
  if (wanted <= always_granted) return always_granted;
  const Room left = room();
  return std::clamp(std::min(left.memory, left.address_space), 0.0, addressable);
}

}  // namespace polyatree::detail
