#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "support/platform/children.hpp"

namespace lkr::platform {
namespace {

constexpr std::array kInterruptions = {SIGINT, SIGTERM, SIGHUP};

// A signal handler uses these two.
std::atomic<int> interruption = 0;
std::atomic<int> wake_writer = -1;

int wake_reader = -1;
std::array<struct sigaction, kInterruptions.size()> earlier_actions;

int checked(int result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

// A child's standard streams are replaced, so nothing that it needs may stand in their place.
int above_standard_streams(int descriptor) {
  const int moved = fcntl(checked(descriptor), F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(descriptor);
  return checked(moved);
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe(ends.data()));
    reader = above_standard_streams(ends[0]);
    writer = above_standard_streams(ends[1]);
  }

  int reader, writer;
};

void note_signal(int number) {
  const int saved = errno;
  if (number != SIGCHLD) interruption = number;
  wake();
  errno = saved;
}

// Runs between fork and exec, so it makes only system calls.
[[noreturn]] void become_shell(const char* script, int output, int lock) {
  setsid();
#ifdef __linux__
  // Orphans then pass to the shell, where end_process_trees() finds them. This lasts through exec.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  std::signal(SIGXFSZ, SIG_DFL);
  const int nowhere = open("/dev/null", O_RDWR);
  dup2(nowhere, STDIN_FILENO);
  dup2(output >= 0 ? output : nowhere, STDOUT_FILENO);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  if (nowhere > STDERR_FILENO) close(nowhere);
  if (lock >= 0) fcntl(lock, F_SETFD, 0);
  execl("/bin/sh", "sh", "-c", script, nullptr);
  _exit(127);
}

// Negative if it fails. Unlike fork, vfork copies no memory and does not disturb a fit's threads,
// and posix_spawn could not make a subreaper.
pid_t spawn_shell(const char* script, int output, int lock) {
#ifdef __linux__
  const pid_t child = vfork();  // NOLINT(clang-analyzer-security.insecureAPI.vfork)
#else
  const pid_t child = fork();
#endif
  if (child == 0) become_shell(script, output, lock);  // NOLINT(clang-analyzer-unix.Vfork)
  return child;
}

bool is_readable(int descriptor, int milliseconds) {
  pollfd wanted{descriptor, POLLIN, 0};
  return poll(&wanted, 1, milliseconds) > 0;
}

}  // namespace

bool can_start_shells() { return true; }

std::optional<FileLock> FileLock::try_take(const std::string& path) {
  // NFS locks only a file that is open for writing.
  FileLock lock(
      above_standard_streams(open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666)));
  const int result = flock(lock.handle_, LOCK_EX | LOCK_NB);
  if (result != 0 && errno == EWOULDBLOCK) return std::nullopt;
  checked(result);
  return lock;
}

FileLock::~FileLock() {
  if (handle_ >= 0) close(handle_);
}

std::int64_t start_shell(const std::string& script, const FileLock& lock) {
  return checked(spawn_shell(script.c_str(), -1, lock.handle()));
}

std::optional<ShellOutcome> run_shell(const std::string& script, const FileLock* lock) {
  const Pipe output;
  const pid_t child =
      spawn_shell(script.c_str(), output.writer, lock != nullptr ? lock->handle() : -1);
  close(output.writer);
  ShellOutcome outcome;
  std::array<char, 4096> chunk{};
  while (child > 0 && !is_interrupted()) {
    if (!is_readable(output.reader, 200)) continue;
    const ssize_t count = read(output.reader, chunk.data(), chunk.size());
    if (count <= 0) break;
    outcome.output.append(chunk.data(), count);
  }
  close(output.reader);
  checked(child);
  if (is_interrupted()) return std::nullopt;
  int status = 0;
  outcome.has_succeeded = waitpid(child, &status, 0) == child && status == 0;
  return outcome;
}

std::string host_name() {
  std::array<char, 256> name{};
  checked(gethostname(name.data(), name.size() - 1));
  return name.data();
}

void watch_for_events() {
  const Pipe wakes;
  for (const int end : {wakes.reader, wakes.writer}) fcntl(end, F_SETFL, O_NONBLOCK);
  wake_reader = wakes.reader;
  wake_writer = wakes.writer;
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART | SA_NOCLDSTOP;
  sigaction(SIGCHLD, &action, nullptr);
  for (std::size_t k = 0; k < kInterruptions.size(); ++k) {
    sigaction(kInterruptions.at(k), nullptr, &earlier_actions.at(k));
    // nohup and background jobs have asked for the signal to be ignored.
    if (earlier_actions.at(k).sa_handler != SIG_IGN) {
      sigaction(kInterruptions.at(k), &action, nullptr);
    }
  }
}

bool is_interrupted() { return interruption != 0; }

void end_as_interrupted() {
  for (std::size_t k = 0; k < kInterruptions.size(); ++k) {
    sigaction(kInterruptions.at(k), &earlier_actions.at(k), nullptr);
  }
  std::raise(interruption);
  std::_Exit(128 + interruption);
}

void wait_for_event(int milliseconds) {
  is_readable(wake_reader, milliseconds);
  std::array<char, 256> wakes{};
  while (read(wake_reader, wakes.data(), wakes.size()) > 0) {
  }
  while (waitpid(-1, nullptr, WNOHANG) > 0) {
  }
}

void wake() { [[maybe_unused]] const ssize_t written = write(wake_writer, "", 1); }

}  // namespace lkr::platform
