// The zip archive that holds a workbook's parts.
#pragma once

#include <map>
#include <memory>
#include <span>

#include "records/source.hpp"
#include "text/text.hpp"

namespace lkr::cli {

// A workbook may unpack to this many times its size, or to kUnpackedBytesAllowed if that is more.
// Real ones stay below 20.
constexpr std::uint64_t kUnpackingRatioAllowed = 100;
constexpr std::uint64_t kUnpackedBytesAllowed = 64'000'000;

class Archive {
 public:
  explicit Archive(const Source& source);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive();

  const std::string& name() const { return name_; }
  bool has(const std::string& part) const { return parts_.contains(case_folded(part)); }

  // One part is read at a time. read() gives 0 at its end.
  void open(const std::string& part);
  std::size_t read(std::span<char> bytes);

  // Whether one of the texts occurs in a part, which is much quicker to tell than to parse it.
  bool holds_any(const std::string& part, const Texts& texts);

  // Counts bytes towards the limit. Each part counts once, and so does what its cells expand to.
  void count_unpacked(std::uint64_t bytes);

  [[noreturn]] void refuse(std::string_view fault) const;

 private:
  struct Zip;
  struct Part {
    std::uint64_t directory_offset = 0, number = 0, size = 0;
    bool is_counted = false;
  };

  std::string name_;
  std::unique_ptr<Zip> zip_;
  std::map<std::string, Part> parts_;
  std::uint64_t limit_ = 0, unpacked_ = 0;
};

}  // namespace lkr::cli
