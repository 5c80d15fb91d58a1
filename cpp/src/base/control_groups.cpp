#include "base/control_groups.hpp"

#include <algorithm>
#include <fstream>
#include <limits>

namespace polyatree::detail {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The least of allowed(prefix of a group's files, whether it is of version 2) over the groups of
/// a controller. A line of /proc/self/cgroup is "id:controllers:path", with none in version 2.
template <class Allowed>
double tightest(const std::string& root, const std::string& controller, Allowed allowed) {
  double least = unlimited;
  std::ifstream groups(root + "/proc/self/cgroup");
  const std::string listed = "," + controller + ",";
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find(listed) == std::string::npos) continue;
    std::string mount = root + "/sys/fs/cgroup";
    if (!unified) mount.append("/").append(controller);
    path += '/';
    for (auto end = path.rfind('/'); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      least = std::min(least, allowed((mount + path).append("/").append(controller), unified));
    }
  }
  return least;
}

}  // namespace

std::optional<double> read_number(const std::string& path, std::string_view key) {
  std::ifstream file(path);
  std::string word;
  while (word != key && file >> word) {
  }
  double number = 0;
  if (file >> number) return number;
  return std::nullopt;
}

// Cached files can be dropped, so they do not count as used. Shared memory and tmpfs cannot.
double memory_in_control_groups(const std::string& root) {
  return tightest(root, "memory", [](const std::string& prefix, bool unified) {
    const auto limit = read_number(prefix + (unified ? ".max" : ".limit_in_bytes"));
    if (!limit) return unlimited;
    const auto used = [&](const char* key) {
      return read_number(prefix + ".stat", key).value_or(0);
    };
    return *limit -
           (unified ? used("anon") + used("shmem") : used("total_rss") + used("total_shmem"));
  });
}

// Where there is no quota, version 2 says "max" and version 1 says -1.
double cpus_in_control_groups(const std::string& root) {
  return tightest(root, "cpu", [](const std::string& prefix, bool unified) {
    double quota = 0;
    double period = 0;
    if (unified) {
      std::ifstream(prefix + ".max") >> quota >> period;
    } else {
      std::ifstream(prefix + ".cfs_quota_us") >> quota;
      std::ifstream(prefix + ".cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? quota / period : unlimited;
  });
}

}  // namespace polyatree::detail
