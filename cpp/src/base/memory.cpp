#include "base/memory.hpp"

#include <array>
#include <cstdio>
#include <fstream>
#include <limits>
#include <new>
#include <optional>
#include <polyatree/errors.hpp>
#include <string>

#ifdef _WIN32
#define NOMINMAX
#include <windows.h>
#else
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace polyatree::detail {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{1} << 21U;
constexpr double unlimited = std::numeric_limits<double>::infinity();

std::string format_bytes(double bytes) {
  constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) bytes /= 1000;
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.3g %s", bytes, units[unit]);
  return text.data();
}

#ifdef __linux__

/// The number after the word `key` in a file, or the file's first word if `key` is empty.
std::optional<double> read_number(const std::string& path, std::string_view key = {}) {
  std::ifstream file(path);
  std::string word;
  while (word != key && file >> word) {
  }
  std::uint64_t number = 0;
  if (file >> number) return static_cast<double>(number);
  return std::nullopt;
}

double room_in_machine() {
  return 1024 * (read_number("/proc/meminfo", "MemAvailable:").value_or(unlimited) +
                 read_number("/proc/meminfo", "SwapFree:").value_or(0));
}

double room_under_limit(int resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  return static_cast<double>(limit.rlim_cur) -
         (1024 * read_number("/proc/self/status", usage).value_or(0));
}

/// Each line of /proc/self/cgroup is "id:controllers:path", with no controllers in version 2.
/// A limit on any ancestor applies. Cached files can be dropped, so they do not count as used.
double room_in_control_groups() {
  double room = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.rfind("0::", 0) == 0;
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    std::string path = line.substr(line.find(':', line.find(':') + 1) + 1) + "/";
    for (auto end = path.rfind('/'); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      const std::string prefix =
          (unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory") + path + "/memory.";
      const auto limit = read_number(prefix + (unified ? "max" : "limit_in_bytes"));
      if (!limit) continue;
      const auto used = read_number(prefix + "stat", unified ? "anon" : "total_rss");
      room = std::min(room, *limit - used.value_or(0));
    }
  }
  return room;
}

double room() {
  return std::min({room_in_machine(), room_in_control_groups(),
                   room_under_limit(RLIMIT_AS, "VmSize:"),
                   room_under_limit(RLIMIT_DATA, "VmData:")});
}

#elif defined(_WIN32)

double room() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (!GlobalMemoryStatusEx(&status)) return unlimited;
  return static_cast<double>(std::min(status.ullAvailPageFile, status.ullAvailVirtual));
}

#else

double room() {
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

#endif

}  // namespace

double available_memory(double wanted) {
  constexpr double always_granted = 32e6;
  constexpr auto addressable = static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max()) / 2;
  return wanted <= always_granted ? always_granted : std::clamp(room(), 0.0, addressable);
}

void require_memory(double bytes, std::string_view task) {
  const double available = available_memory(bytes);
  if (bytes <= available) return;
  throw OutOfMemory(std::string(task) + " needs " + format_bytes(bytes) + " of memory, but only " +
                    format_bytes(available) + " is available");
}

void advise_huge_pages([[maybe_unused]] void* address, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page, huge_page, address, bytes) == nullptr) return;
  madvise(address, bytes - (bytes % huge_page), MADV_HUGEPAGE);  // A refusal costs only speed.
#endif
}

void Release::operator()(void* address) const {
  ::operator delete(address, static_cast<std::align_val_t>(alignment));
}

std::unique_ptr<void, Release> allocate(std::size_t bytes) {
  const std::size_t alignment = bytes < huge_page ? cache_line : huge_page;
  if (bytes >= huge_page) bytes += (0 - bytes) % huge_page;
  void* address = ::operator new(bytes, static_cast<std::align_val_t>(alignment), std::nothrow);
  if (address == nullptr) {
    throw OutOfMemory("the call needs another " + format_bytes(static_cast<double>(bytes)) +
                      " of memory, which the system refused");
  }
  advise_huge_pages(address, bytes);
  return {address, Release{alignment}};
}

}  // namespace polyatree::detail
