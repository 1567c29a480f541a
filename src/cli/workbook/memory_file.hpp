// A file in memory, for minizip to read. It may come from a pipe.
#pragma once

#include <zlib.h>
// ioapi.h needs zlib's types first.
#include <ioapi.h>

#include <cstdint>
#include <string>

namespace lkr::cli {

struct MemoryFile {
  std::string bytes;
  std::uint64_t position = 0;
};

zlib_filefunc64_def functions_over(MemoryFile& memory);

}  // namespace lkr::cli
