// Folders, for the tool. Paths are UTF-8, and a failure throws std::system_error.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lkr::platform {

std::string absolute_path(const std::string& path);

// False if it is there already.
bool make_folder(const std::string& path);

// The names in a folder, in no order.
std::vector<std::string> folder_entries(const std::string& path);

// What this process may still write on the folder's disk.
std::uintmax_t free_bytes(const std::string& path);

}  // namespace lkr::platform
