// How much memory and how many CPUs the system lets this process have.
#pragma once

#include <cstddef>

namespace lkr::platform {

// Bytes: the least of physical memory, the limit of the process's control group or job, and what
// is left under its own resource limits.
double memory_allowed();

// The CPUs that the process may run on, or fewer if it has a quota of CPU time. At least 1.
int cpus_allowed();

// Whether this many bytes of address space can be had just now.
bool can_map(std::size_t bytes);

// Asks for huge pages within this block, where the system has them and the block is large. It is
// then touched for the first time several times faster.
void prefer_huge_pages(void* block, std::size_t bytes);

}  // namespace lkr::platform
