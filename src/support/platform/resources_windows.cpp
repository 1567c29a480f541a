#include <algorithm>
#include <bit>
#include <thread>

#include "support/platform/resources.hpp"
#include "support/platform/windows.hpp"

namespace lkr::platform {

double memory_allowed() {
  MEMORYSTATUSEX memory{};
  memory.dwLength = sizeof memory;
  GlobalMemoryStatusEx(&memory);
  DWORDLONG bytes = std::min(memory.ullTotalPhys, memory.ullAvailVirtual);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job,
                                nullptr)) {
    const DWORD flags = job.BasicLimitInformation.LimitFlags;
    if ((flags & JOB_OBJECT_LIMIT_PROCESS_MEMORY) != 0) {
      bytes = std::min<DWORDLONG>(bytes, job.ProcessMemoryLimit);
    }
    if ((flags & JOB_OBJECT_LIMIT_JOB_MEMORY) != 0) {
      bytes = std::min<DWORDLONG>(bytes, job.JobMemoryLimit);
    }
  }
  return static_cast<double>(bytes);
}

int cpus_allowed() {
  DWORD_PTR own = 0;
  DWORD_PTR all = 0;
  // The mask is 0 for a process that spans several groups of 64 CPUs.
  if (GetProcessAffinityMask(GetCurrentProcess(), &own, &all) && own != 0)
    return std::popcount(own);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

bool can_map(std::size_t bytes) {
  void* probe = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return probe != nullptr && VirtualFree(probe, 0, MEM_RELEASE);
}

// They need a privilege that programs do not have.
void prefer_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}

}  // namespace lkr::platform
