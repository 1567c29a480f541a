#include "workbook/archive.hpp"

#include <unzip.h>

#include <algorithm>
#include <array>

#include "text/failure.hpp"
#include "workbook/memory_file.hpp"

namespace lkr::cli {

namespace {

std::size_t two_bytes_at(const std::string& bytes, std::size_t at) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(bytes[k]); };
  return at + 2 > bytes.size() ? 0 : byte(at) + 256U * byte(at + 1);
}

// Zip64 puts 0xFFFFFFFF in a part's sizes and offset, and the values in an extra field (PKWARE's
// APPNOTE, 4.5.3). minizip 1.1 overlooks that field, so those that fit are moved back.
void narrow_zip64_fields(std::string& bytes, std::size_t entry) {
  constexpr std::size_t kSize = 24, kPackedSize = 20, kOffset = 42, kNameLength = 28, kName = 46;
  std::size_t at = entry + kName + two_bytes_at(bytes, entry + kNameLength);
  const std::size_t end = std::min(at + two_bytes_at(bytes, entry + kNameLength + 2), bytes.size());
  while (at + 4 <= end && two_bytes_at(bytes, at) != 1) at += 4 + two_bytes_at(bytes, at + 2);
  at += 4;
  for (const std::size_t field : {kSize, kPackedSize, kOffset}) {
    if (at + 8 > end || bytes.compare(entry + field, 4, "\xFF\xFF\xFF\xFF") != 0) continue;
    if (bytes.compare(at + 4, 4, std::string(4, '\0')) != 0) return;
    bytes.replace(entry + field, 4, bytes.substr(at, 4));
    at += 8;
  }
}

}  // namespace

struct Archive::Zip {
  MemoryFile memory;
  std::unique_ptr<void, int (*)(void*)> handle{
      nullptr, [](void* file) { return unzClose(static_cast<unzFile>(file)); }};

  unzFile file() const { return static_cast<unzFile>(handle.get()); }
};

Archive::Archive(const Source& source) : name_(source.name), zip_(std::make_unique<Zip>()) {
  std::string& bytes = zip_->memory.bytes;
  std::string chunk(std::size_t{1} << 16, '\0');
  while (const std::size_t count = source.read(chunk.data(), chunk.size()))
    bytes.append(chunk, 0, count);
  limit_ = std::max(kUnpackedBytesAllowed, kUnpackingRatioAllowed * bytes.size());

  zlib_filefunc64_def functions = functions_over(zip_->memory);
  zip_->handle.reset(unzOpen2_64("", &functions));
  if (!zip_->handle) refuse("its list of contents is missing, as in a download that was cut short");
  unzFile file = zip_->file();
  for (int status = unzGoToFirstFile(file); status == UNZ_OK; status = unzGoToNextFile(file)) {
    unz_file_info64 info{};
    unz64_file_pos place{};
    std::array<char, 512> path{};
    if (unzGetFilePos64(file, &place) != UNZ_OK) break;
    narrow_zip64_fields(bytes, place.pos_in_zip_directory);
    if (unzGetCurrentFileInfo64(file, &info, path.data(), path.size() - 1, nullptr, 0, nullptr,
                                0) != UNZ_OK) {
      break;
    }
    parts_[case_folded(replaced(path.data(), "\\", "/"))] = {
        place.pos_in_zip_directory, place.num_of_file, info.uncompressed_size};
  }
}

Archive::~Archive() = default;

void Archive::open(const std::string& part) {
  const auto found = parts_.find(case_folded(part));
  if (found == parts_.end()) refuse(concat("its part ", in_quotes(part), " is missing"));
  auto& [directory_offset, number, size, is_counted] = found->second;
  // minizip stops at the size that the archive states, so a false one gains nothing.
  if (!is_counted) count_unpacked(size);
  is_counted = true;
  unzCloseCurrentFile(zip_->file());
  const unz64_file_pos place{directory_offset, number};
  if (unzGoToFilePos64(zip_->file(), &place) != UNZ_OK ||
      unzOpenCurrentFile(zip_->file()) != UNZ_OK) {
    refuse(concat("its part ", in_quotes(part), " cannot be unpacked"));
  }
}

std::size_t Archive::read(std::span<char> bytes) {
  const int count =
      unzReadCurrentFile(zip_->file(), bytes.data(), static_cast<unsigned>(bytes.size()));
  if (count < 0) refuse("a part cannot be unpacked");
  if (count == 0 && unzCloseCurrentFile(zip_->file()) != UNZ_OK) refuse("a checksum is wrong");
  return count;
}

bool Archive::holds_any(const std::string& part, const Texts& texts) {
  const std::size_t longest = std::ranges::max(texts, {}, &std::string::size).size();
  open(part);
  std::string chunk(std::size_t{1} << 16, '\0');
  for (std::string window; const std::size_t count = read(chunk);) {
    window.append(chunk, 0, count);
    for (const std::string& text : texts) {
      if (window.find(text) != std::string::npos) return true;
    }
    window.erase(0, window.size() - std::min(window.size(), longest));
  }
  return false;
}

void Archive::count_unpacked(std::uint64_t bytes) {
  if (bytes > limit_ - unpacked_) {
    fail(Exit::limit, name_, " unpacks to more than ", limit_ / 1'000'000,
         " MB, which is the limit for a ",
         "workbook of its size. If it is a real table, save the sheet as CSV");
  }
  unpacked_ += bytes;
}

void Archive::refuse(std::string_view fault) const {
  fail(Exit::data, name_, " is a damaged workbook: ", fault);
}

}  // namespace lkr::cli
