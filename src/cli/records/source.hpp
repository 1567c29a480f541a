// Where a table's bytes come from.
#pragma once

#include <functional>
#include <string>

namespace lkr::cli {

struct Source {
  std::string name;  // For messages.
  // Fills up to `capacity` bytes and says how many. 0 is the end.
  std::function<std::size_t(char* bytes, std::size_t capacity)> read;
};

// The path "-" is standard input.
Source file_source(const std::string& path);
Source memory_source(std::string name, std::string bytes);

}  // namespace lkr::cli
