#include "workbook/deflate.hpp"

#include <zlib.h>

#include <array>
#include <memory>

namespace lkr::cli {

formats::Deflate zlib_deflate() {
  const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* used) {
    deflateEnd(used);
    delete used;
  });
  // A negative window leaves out zlib's own header, as a zip archive wants it.
  if (deflateInit2(stream.get(), Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  return [stream](std::string_view bytes, bool is_last, std::string& packed) {
    stream->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream->avail_in = static_cast<uInt>(bytes.size());
    std::array<char, 1 << 14> chunk;
    do {
      stream->next_out = reinterpret_cast<Bytef*>(chunk.data());
      stream->avail_out = static_cast<uInt>(chunk.size());
      deflate(stream.get(), is_last ? Z_FINISH : Z_NO_FLUSH);
      packed.append(chunk.data(), chunk.size() - stream->avail_out);
    } while (stream->avail_out == 0);
    if (is_last) deflateReset(stream.get());
  };
}

}  // namespace lkr::cli
