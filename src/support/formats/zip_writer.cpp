#include "support/formats/zip_writer.hpp"

#include <array>

namespace lkr::formats {
namespace {

constexpr std::string_view kPartMark = "PK\3\4", kDirectoryMark = "PK\1\2", kEndMark = "PK\5\6";
constexpr int kZipVersion = 20;

constexpr auto kCrcOfByte = [] {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; ++bit) table[byte] = table[byte] / 2 ^ table[byte] % 2 * 0xEDB88320U;
  }
  return table;
}();

// A field of all ones would announce Zip64, which an FMU may not use.
void append_field(std::string& bytes, std::uint64_t value, int count) {
  if ((value + 1) >> (8 * count) != 0)
    throw TooLarge("a zip archive holds less than 4 GB, in fewer than 65,535 parts");
  append_bytes(bytes, value, count);
}

}  // namespace

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  std::uint32_t crc = ~before;
  for (const char byte : bytes) crc = kCrcOfByte[(crc ^ byte) & 0xFF] ^ crc >> 8;
  return ~crc;
}

void append_bytes(std::string& bytes, std::uint64_t value, int count) {
  for (int k = 0; k < count; ++k) bytes += static_cast<char>(value >> (8 * k) & 0xFF);
}

// The fields that a part's own header shares with its entry in the directory.
std::string ZipWriter::description() const {
  constexpr int kStored = 0, kDeflated = 8, kFirstOf1980 = 0x21;
  std::string fields;
  for (const int value : {kZipVersion, 0, deflate_ ? kDeflated : kStored, 0, kFirstOf1980})
    append_field(fields, value, 2);
  append_bytes(fields, part_.crc, 4);
  append_field(fields, part_.packed_size, 4);
  append_field(fields, part_.size, 4);
  append_field(fields, part_.path.size(), 2);
  append_field(fields, 0, 2);
  return fields;
}

void ZipWriter::add_part(std::string path, std::string_view bytes) {
  end_part();
  part_ = {std::move(path), bytes_.size()};
  ++parts_;
  bytes_.append(kPartMark).append(description()).append(part_.path);
  write(bytes);
}

void ZipWriter::write(std::string_view bytes) {
  part_.size += bytes.size();
  part_.crc = checksum(bytes, part_.crc);
  if (deflate_) return deflate_(bytes, false, bytes_);
  bytes_ += bytes;
}

void ZipWriter::end_part() {
  if (parts_ == 0) return;
  if (deflate_) deflate_({}, true, bytes_);
  const std::size_t start = part_.offset + kPartMark.size();
  const std::size_t length = description().size();
  part_.packed_size = bytes_.size() - (start + length + part_.path.size());
  bytes_.replace(start, length, description());

  directory_ += kDirectoryMark;
  append_field(directory_, kZipVersion, 2);
  directory_.append(description()).append(10, '\0');  // No comment, disk or attributes.
  append_field(directory_, part_.offset, 4);
  directory_ += part_.path;
}

std::string ZipWriter::finish() {
  end_part();
  const std::size_t start = bytes_.size();
  bytes_.append(directory_).append(kEndMark).append(4, '\0');
  append_field(bytes_, parts_, 2);
  append_field(bytes_, parts_, 2);
  append_field(bytes_, directory_.size(), 4);
  append_field(bytes_, start, 4);
  append_field(bytes_, 0, 2);
  return std::move(bytes_);
}

}  // namespace lkr::formats
