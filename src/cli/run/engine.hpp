// Where runs are made. An engine learns how a run stands from its folder, so it can also watch one
// that an earlier process started.
#pragma once

#include <memory>

#include "run/run_folders.hpp"

namespace lkr::cli {

struct Ending {
  enum class Kind {
    completed,  // With exit code 0.
    failed,
    lost,  // For a reason that need not lie in its inputs.
    unstarted,
  };

  Kind kind = Kind::completed;
  std::string reason = {};
};

class Engine {
 public:
  virtual ~Engine() = default;

  virtual int milliseconds_between_checks() const = 0;

  // False while it must first find out what became of a start.
  virtual bool is_ready() const { return true; }
  virtual void start(const Run& run) = 0;

  // Empty while the run goes on.
  virtual std::optional<Ending> check(const Run& run) = 0;

  virtual void cancel(const Run& run) = 0;

  // What Ctrl-C does to its runs.
  virtual void interrupt(const std::vector<Run>& runs) = 0;
};

// A timeout is in seconds, and 0 for none.
std::unique_ptr<Engine> local_engine(double timeout);
std::unique_ptr<Engine> slurm_engine(double timeout, const std::string& sbatch_flags);

// A study may be started again with another engine, and still has the runs of the first.
struct Engines {
  std::unique_ptr<Engine> local, slurm;

  Engine& named(const std::string& name) const { return name == "slurm" ? *slurm : *local; }
  Engine& of(const Run& run) const { return named(run.engine); }
};

// Shell lines that run `line` in the run's folder, and leave its exit code there and in $code.
std::string recording_exit_code(const std::string& line);
std::optional<int> recorded_exit_code(const Run& run);

Ending ending_by_exit_code(int code);
Ending ending_by_timeout(double seconds);

}  // namespace lkr::cli
