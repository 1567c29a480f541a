// Whole files, with failures in the tool's terms.
#pragma once

#include <optional>
#include <system_error>

#include "text/failure.hpp"

namespace lkr::cli {

// Turns the system's error into "cannot ACTION PATH: why".
template <class Step>
auto on_path(std::string_view action, const std::string& path, const Step& step) {
  try {
    return step();
  } catch (const std::system_error& error) {
    fail(Exit::io, "cannot ", action, ' ', path, ": ", error.code().message());
  }
}

bool file_exists(const std::string& path);

// Empty if there is no such file.
std::optional<std::string> contents_of(const std::string& path);

// For a run's own files, which are made once and need not outlast a loss of power.
void write_new_file(const std::string& path, std::string_view bytes,
                    std::optional<unsigned> permissions = {});

// Whole or not at all, and on the disk when this returns.
void replace_file(const std::string& path, std::string_view bytes);

}  // namespace lkr::cli
