#include "support/platform/folders.hpp"

#include <filesystem>

namespace lkr::platform {
namespace {

std::filesystem::path path_of(const std::string& text) {
  return std::u8string(text.begin(), text.end());
}

std::string text_of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace

std::string absolute_path(const std::string& path) {
  return text_of(std::filesystem::weakly_canonical(std::filesystem::absolute(path_of(path))));
}

bool make_folder(const std::string& path) {
  return std::filesystem::create_directory(path_of(path));
}

std::vector<std::string> folder_entries(const std::string& path) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_of(path))) {
    names.push_back(text_of(entry.path().filename()));
  }
  return names;
}

std::uintmax_t free_bytes(const std::string& path) {
  const std::filesystem::space_info space = std::filesystem::space(path_of(path));
  return space.capacity > 0 ? space.available : UINTMAX_MAX;  // Some file systems do not say.
}

}  // namespace lkr::platform
