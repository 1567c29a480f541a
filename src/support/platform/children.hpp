// The processes that the tool starts, and waiting for them. The library does not link this.
// Failures throw std::system_error.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>

namespace lkr::platform {

// False on Windows, where the rest of this header throws.
bool can_start_shells();

// An exclusive lock on a file. The system lifts it when its last holder ends, however that ends.
class FileLock {
 public:
  // Makes the file if need be. Empty if the lock is held.
  static std::optional<FileLock> try_take(const std::string& path);

  FileLock(FileLock&& other) noexcept : handle_(std::exchange(other.handle_, -1)) {}
  FileLock& operator=(FileLock&&) = delete;
  ~FileLock();

  int handle() const { return handle_; }

 private:
  explicit FileLock(int handle) : handle_(handle) {}

  int handle_;
};

// Starts /bin/sh in a session of its own, so that it outlives this process, and gives its id. It
// and its descendants hold the lock too. Its standard streams lead nowhere.
std::int64_t start_shell(const std::string& script, const FileLock& lock);

struct ShellOutcome {
  bool has_succeeded = false;
  std::string output;  // Standard output and standard error together.
};

// The same, but waits for its end. Empty if the program is interrupted first.
std::optional<ShellOutcome> run_shell(const std::string& script, const FileLock* lock = nullptr);

// Kills shells of start_shell(), and asks their descendants to end. Those that are left after a
// second are killed too.
void end_process_trees(std::set<std::int64_t> shells);

std::string host_name();

// From here on Ctrl-C and requests to end are only noted, until end_as_interrupted().
void watch_for_events();
bool is_interrupted();
[[noreturn]] void end_as_interrupted();

// Returns early when a child has ended, the program is interrupted, or any thread calls wake().
void wait_for_event(int milliseconds);
void wake();

}  // namespace lkr::platform
