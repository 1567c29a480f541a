// TABLE.runs, which has a folder for each run.
//
// A run's folder gets a ticket before the run starts, and loses it once the table has the run. So
// after a kill, the tickets whose folders the table does not name are the runs to look for.
#pragma once

#include <chrono>

#include "run/simulator.hpp"
#include "support/platform/children.hpp"

namespace lkr::cli {

using RunClock = std::chrono::steady_clock;

struct Run {
  std::string name;    // run-0007
  std::string folder;  // Absolute, with a separator at its end.
  Texts inputs;        // None if it was started with other inputs than the study has now.
  std::string engine;
  std::string job_name;  // No other run of any study has it.
  RunClock::time_point start;

  // Whatever process acts for the run holds a lock on this.
  std::string ticket() const { return folder + ".lassokrig-ticket"; }
};

// What a study was last started with.
struct StudyRecord {
  Texts inputs, ranges;
  std::string fingerprint;
};

class RunFolders {
 public:
  // Refuses a table that another process is working on.
  RunFolders(const std::string& table_path, Texts inputs);

  const std::string& path() const { return path_; }

  std::optional<StudyRecord> last_study() const;
  void record_study(const StudyRecord& study) const;

  // The runs that have tickets, the oldest first.
  std::vector<Run> open_runs() const;

  // New runs are numbered after this one.
  void reserve(const std::string& name);

  Run open(const Texts& inputs, const Simulator& simulator, const std::string& engine);

 private:
  std::string path_;
  Texts inputs_;
  platform::FileLock lock_;
  Index last_number_ = 0;
};

void close_run(const Run& run);

// Empty while a process acts for the run.
std::optional<platform::FileLock> try_lock(const Run& run);

}  // namespace lkr::cli
