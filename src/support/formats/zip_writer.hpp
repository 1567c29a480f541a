// Writes a zip archive in memory (PKWARE's APPNOTE, section 4.3). The library must not need zlib,
// so packing is up to the caller.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lkr::formats {

// The contents are past what a format holds.
class TooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Appends the next bytes of a deflate stream to `packed`. After the last, a new stream starts.
using Deflate = std::function<void(std::string_view bytes, bool is_last, std::string& packed)>;

// The CRC-32 of some bytes that follow those whose CRC is `before`.
std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

// The lowest `count` bytes of the value, the least first.
void append_bytes(std::string& bytes, std::uint64_t value, int count);

// The same parts give the same bytes. It throws TooLarge at 4 GB or 65,535 parts.
class ZipWriter {
 public:
  // Without `deflate`, the parts are stored as they are.
  explicit ZipWriter(Deflate deflate = {}) : deflate_(std::move(deflate)) {}

  // The path is ASCII. write() adds to the last part.
  void add_part(std::string path, std::string_view bytes);
  void write(std::string_view bytes);

  std::string finish();

 private:
  struct Part {
    std::string path;
    std::size_t offset = 0;
    std::uint64_t size = 0, packed_size = 0;
    std::uint32_t crc = 0;
  };

  std::string description() const;
  void end_part();

  Deflate deflate_;
  std::string bytes_, directory_;
  Part part_;
  std::size_t parts_ = 0;
};

}  // namespace lkr::formats
