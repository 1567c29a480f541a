#include "run/engine.hpp"

#include <charconv>

#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

constexpr const char* kExitCodeName = ".lassokrig-exit";

}  // namespace

std::string recording_exit_code(const std::string& line) {
  return concat(line, "\ncode=$?\necho $code >", kExitCodeName, '\n');
}

std::optional<int> recorded_exit_code(const Run& run) {
  const std::string text = contents_of(run.folder + kExitCodeName).value_or("");
  int code = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), code);
  return error == std::errc() && *end == '\n' ? std::optional(code) : std::nullopt;
}

Ending ending_by_exit_code(int code) {
  if (code == 0) return {};
  const bool is_signal = code > 128 && code <= 128 + 64;
  return {Ending::Kind::failed,
          concat("exit code ", code, is_signal ? concat(" (signal ", code - 128, ')') : "")};
}

Ending ending_by_timeout(double seconds) {
  return {Ending::Kind::failed, concat("timeout after ", significant(seconds, 9), " s")};
}

}  // namespace lkr::cli
