#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <string>

#include "base/control_groups.hpp"
#include "check.hpp"

using namespace polyatree::detail;
namespace fs = std::filesystem;

namespace {

/// A folder that stands for the root of a machine. The files' names start at /sys/fs/cgroup.
class Machine {
 public:
  Machine(const std::string& groups, const std::map<std::string, std::string>& files) {
    write("proc/self/cgroup", groups);
    for (const auto& [name, text] : files) write("sys/fs/cgroup/" + name, text);
  }
  ~Machine() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
  }

  double memory() const { return memory_in_control_groups(root_.string()); }
  double cpus() const { return cpus_in_control_groups(root_.string()); }

 private:
  void write(const std::string& name, const std::string& text) {
    fs::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text << '\n';
  }

  fs::path root_ = fs::current_path() / ("machine-" + std::to_string(std::random_device()()));
};

}  // namespace

TEST_CASE("version 2 takes the tightest ancestor, and counts shared memory but not the cache") {
  const Machine machine("0::/job/step:1",
                        {{"job/memory.max", "1000"},
                         {"job/memory.stat", "anon 100\nfile 800\nshmem_thp 7\nshmem 300"},
                         {"job/step:1/memory.max", "900"},
                         {"job/step:1/memory.stat", "anon 50\nshmem 0"},
                         {"job/cpu.max", "400000 100000"},
                         {"job/step:1/cpu.max", "75000 50000"}});
  CHECK(machine.memory() == 600);
  CHECK(machine.cpus() == 1.5);
}

TEST_CASE("version 1 has a hierarchy for each controller") {
  const Machine machine("5:cpuset:/other\n4:memory:/job\n3:cpu,cpuacct:/job\n0::/",
                        {{"memory/job/memory.limit_in_bytes", "1000"},
                         {"memory/job/memory.stat",
                          "rss 1\nshmem 2\ntotal_cache 800\ntotal_rss 100\ntotal_shmem 300"},
                         {"cpu/cpu.cfs_quota_us", "-1"},
                         {"cpu/cpu.cfs_period_us", "100000"},
                         {"cpu/job/cpu.cfs_quota_us", "300000"},
                         {"cpu/job/cpu.cfs_period_us", "100000"},
                         {"cpu/other/cpu.cfs_quota_us", "100000"},
                         {"cpu/other/cpu.cfs_period_us", "100000"}});
  CHECK(machine.memory() == 600);
  CHECK(machine.cpus() == 3);
}

TEST_CASE("a container sees its own group at the top") {
  const Machine machine("0::/", {{"memory.max", "1000"}, {"cpu.max", "50000 100000"}});
  CHECK(machine.memory() == 1000);
  CHECK(machine.cpus() == 0.5);
}

TEST_CASE("groups without limits, and missing files, allow everything") {
  const Machine machine("0::/a/b", {{"a/memory.max", "max"}, {"a/cpu.max", "max 100000"}});
  CHECK(std::isinf(machine.memory()));
  CHECK(std::isinf(machine.cpus()));
}
