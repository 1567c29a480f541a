#include "workbook/memory_file.hpp"

namespace lkr::cli {

zlib_filefunc64_def functions_over(MemoryFile& memory) {
  zlib_filefunc64_def functions{};
  functions.opaque = &memory;
  functions.zopen64_file = [](voidpf file, const void*, int) { return file; };
  functions.zclose_file = [](voidpf, voidpf) { return 0; };
  functions.zerror_file = [](voidpf, voidpf) { return 0; };
  functions.ztell64_file = [](voidpf, voidpf file) -> ZPOS64_T {
    return static_cast<MemoryFile*>(file)->position;
  };
  functions.zread_file = [](voidpf, voidpf file, void* target, uLong size) {
    auto& [bytes, position] = *static_cast<MemoryFile*>(file);
    const std::size_t count = bytes.copy(static_cast<char*>(target), size, position);
    position += count;
    return static_cast<uLong>(count);
  };
  functions.zseek64_file = [](voidpf, voidpf file, ZPOS64_T offset, int origin) -> long {
    auto& [bytes, position] = *static_cast<MemoryFile*>(file);
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += position;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += bytes.size();
    if (offset > bytes.size()) return -1;
    position = offset;
    return 0;
  };
  return functions;
}

}  // namespace lkr::cli
