#include "records/source.hpp"

#include <memory>
#include <system_error>

#include "support/platform/files.hpp"
#include "text/failure.hpp"

namespace lkr::cli {

Source file_source(const std::string& path) {
  using platform::File;
  const bool is_standard = path == "-";
  const std::string name = is_standard ? "standard input" : on_one_line(path);
  try {
    const auto file =
        std::make_shared<File>(is_standard ? File::standard_input() : File::open_to_read(path));
    // A terminal would go on reading after the end that its user typed.
    return {name, [file, name, has_ended = false](char* bytes, std::size_t capacity) mutable {
              try {
                const std::size_t count = has_ended ? 0 : file->read(bytes, capacity);
                has_ended = has_ended || count < capacity;
                return count;
              } catch (const std::system_error& error) {
                fail(Exit::io, "cannot read ", name, ": ", error.code().message());
              }
            }};
  } catch (const std::system_error& error) {
    fail(Exit::io, "cannot read ", name, ": ", error.code().message());
  }
}

Source memory_source(std::string name, std::string bytes) {
  return {std::move(name), [bytes = std::move(bytes), done = std::size_t{0}](
                               char* target, std::size_t capacity) mutable {
            const std::size_t count = bytes.copy(target, capacity, done);
            done += count;
            return count;
          }};
}

}  // namespace lkr::cli
