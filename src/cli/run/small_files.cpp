#include "run/small_files.hpp"

#include "support/platform/replacement.hpp"

namespace lkr::cli {

bool file_exists(const std::string& path) {
  return on_path("read", path, [&] { return platform::status_of(path).has_value(); });
}

std::optional<std::string> contents_of(const std::string& path) {
  return on_path("read", path, [&]() -> std::optional<std::string> {
    const std::optional<platform::FileStatus> status = platform::status_of(path);
    if (!status) return std::nullopt;
    const platform::File file = platform::File::open_to_read(path);
    std::string bytes;
    std::string chunk(status->size + 512, '\0');
    while (const std::size_t count = file.read(chunk.data(), chunk.size())) {
      bytes.append(chunk, 0, count);
    }
    return bytes;
  });
}

void write_new_file(const std::string& path, std::string_view bytes,
                    std::optional<unsigned> permissions) {
  on_path("write", path, [&] {
    std::optional<platform::File> file = platform::File::create(path, permissions);
    if (!file) throw std::system_error(make_error_code(std::errc::file_exists));
    file->write(bytes);
    file->close();
  });
}

void replace_file(const std::string& path, std::string_view bytes) {
  on_path("write", path, [&] {
    platform::Replacement replacement(path);
    replacement.file().write(bytes);
    replacement.commit();
  });
}

}  // namespace lkr::cli
