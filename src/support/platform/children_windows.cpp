// cmd.exe has no way to keep any text from being read as a command, so no shell is started here.
#include <system_error>

#include "support/platform/children.hpp"

namespace lkr::platform {
namespace {

[[noreturn]] void refuse_shells() {
  throw std::system_error(make_error_code(std::errc::function_not_supported));
}

}  // namespace

bool can_start_shells() { return false; }

std::optional<FileLock> FileLock::try_take(const std::string& /*path*/) { refuse_shells(); }

FileLock::~FileLock() = default;

std::int64_t start_shell(const std::string& /*script*/, const FileLock& /*lock*/) {
  refuse_shells();
}

std::optional<ShellOutcome> run_shell(const std::string& /*script*/, const FileLock* /*lock*/) {
  refuse_shells();
}

void end_process_trees(std::set<std::int64_t> /*shells*/) { refuse_shells(); }

std::string host_name() { refuse_shells(); }

void watch_for_events() { refuse_shells(); }

bool is_interrupted() { refuse_shells(); }

void end_as_interrupted() { refuse_shells(); }

void wait_for_event(int /*milliseconds*/) { refuse_shells(); }

void wake() { refuse_shells(); }

}  // namespace lkr::platform
