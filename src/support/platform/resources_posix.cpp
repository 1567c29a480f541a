#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <memory>
#include <thread>

#include "support/platform/control_group.hpp"
#include "support/platform/resources.hpp"

namespace lkr::platform {
namespace {

// Reading the groups takes dozens of system calls, so an answer serves for a second. No lock is
// used, since a fork could copy one while it is held.
double recent_group_bytes() {
  using Clock = std::chrono::steady_clock;
  static std::atomic<double> bytes = 0;
  static std::atomic<Clock::time_point> stale_at = Clock::time_point::min();
  if (Clock::now() >= stale_at.load()) {
    bytes = control_group_bytes();
    stale_at = Clock::now() + std::chrono::seconds(1);
  }
  return bytes;
}

// Every call into the library asks, so it is read once.
double cpu_quota() {
  static std::atomic<double> cpus = 0;
  if (cpus == 0) cpus = control_group_cpus();
  return cpus;
}

int cpus_to_run_on() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

double memory_allowed() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double bytes =
      std::min(page * static_cast<double>(sysconf(_SC_PHYS_PAGES)), recent_group_bytes());
  // The limit on data counts only what is private and writable, and so no mere reservation.
  for (const auto& [resource, key] : {std::pair(RLIMIT_AS, "VmSize:"), {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const double kilobytes = number_in_file("/proc/self/status", key);
    const double used = std::isfinite(kilobytes) ? 1024 * kilobytes : 0;
    bytes = std::min(bytes, std::max(0.0, static_cast<double>(limit.rlim_cur) - used));
  }
  return bytes;
}

int cpus_allowed() {
  return std::max(1, static_cast<int>(std::min<double>(cpus_to_run_on(), std::ceil(cpu_quota()))));
}

bool can_map(std::size_t bytes) {
  void* probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  if (bytes < 2 * kHugePage || std::align(kHugePage, kHugePage, block, bytes) == nullptr) return;
  madvise(block, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace lkr::platform
