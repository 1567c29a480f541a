// Each run has a shell of its own, which outlives a kill of the tool and records the exit code.
#include <map>

#include "console.hpp"
#include "run/engine.hpp"
#include "run/placeholders.hpp"
#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

constexpr const char* kProcessName = ".lassokrig-process";

class LocalEngine : public Engine {
 public:
  explicit LocalEngine(double timeout) : timeout_(timeout) {}

  // The end of a child is noticed at once. This is for timeouts, and the runs of an earlier
  // process.
  int milliseconds_between_checks() const override { return 100; }

  void start(const Run& run) override {
    const std::string script =
        concat("cd ", single_quoted(run.folder), " || exit\necho $$ ", single_quoted(host_), " >",
               kProcessName, '\n', recording_exit_code(launch_line()));
    const std::optional<platform::FileLock> lock = try_lock(run);
    if (!lock) fail(Exit::io, "another process has locked ", run.ticket());
    shells_[run.name] = on_path("start a shell in", run.folder,
                                [&] { return platform::start_shell(script, *lock); });
  }

  std::optional<Ending> check(const Run& run) override {
    // In this order, since the shell may end between the two questions.
    const bool was_alive = is_alive(run);
    const std::chrono::duration<double> age = RunClock::now() - run.start;
    const bool is_late = was_alive && timeout_ > 0 && age.count() > timeout_;
    const std::optional<int> code = recorded_exit_code(run);
    if (!code && was_alive && !is_late) return std::nullopt;
    if (!code && is_late) cancel(run);
    shells_.erase(run.name);
    if (code) return ending_by_exit_code(*code);
    if (is_late) return ending_by_timeout(timeout_);
    return Ending{Ending::Kind::lost, "it was killed from outside"};
  }

  void cancel(const Run& run) override { end({run}); }

  void interrupt(const std::vector<Run>& runs) override {
    end(runs);
    print_note(concat("stopped ", count_of(std::ssize(runs), "run"), " under way"));
  }

 private:
  static bool is_alive(const Run& run) { return file_exists(run.ticket()) && !try_lock(run); }

  // Only while the lock is held is the id sure to be the run's.
  void end(const std::vector<Run>& runs) const {
    std::set<std::int64_t> shells;
    for (const Run& run : runs) {
      if (is_alive(run)) shells.insert(shell_of(run));
    }
    platform::end_process_trees(shells);
  }

  // 0 if it is on another machine that shares the folder.
  std::int64_t shell_of(const Run& run) const {
    if (const auto known = shells_.find(run.name); known != shells_.end()) return known->second;
    const std::string text = contents_of(run.folder + kProcessName).value_or("");
    return text.ends_with(concat(' ', host_, '\n')) ? std::strtoll(text.c_str(), nullptr, 10) : 0;
  }

  double timeout_;
  std::string host_ = platform::host_name();
  std::map<std::string, std::int64_t> shells_;
};

}  // namespace

std::unique_ptr<Engine> local_engine(double timeout) {
  return std::make_unique<LocalEngine>(timeout);
}

}  // namespace lkr::cli
