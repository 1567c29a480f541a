// The loop of `run`: record the runs that have ended, fill the free slots, and ask for more.
#pragma once

#include <deque>
#include <set>

#include "run/adviser.hpp"
#include "run/engine.hpp"
#include "run/study_setup.hpp"

namespace lkr::cli {

class Driver {
 public:
  Driver(const StudySetup& setup, const Simulator& simulator, const Engines& engines,
         Adviser& adviser, RunFolders& folders, RunTable& table);

  // Until the budget is spent, or the library has nothing more to suggest. Gives its last answer.
  Answer drive();

 private:
  struct EndedRun {
    Run run;
    RunResult result;
  };

  void loop();
  void collect(bool requeues);
  void record();
  void queue_planned_runs();
  void take_answer();
  void start_runs();
  void ask_for_runs();
  [[noreturn]] void end_by_interruption();
  [[noreturn]] void refuse_to_go_on() const;

  // How many more runs the budget allows to start.
  Index room() const {
    return setup_.budget - table_.finished() - std::ssize(active_) - std::ssize(ended_);
  }
  bool may_go_on() const;

  const StudySetup& setup_;
  const Simulator& simulator_;
  const Engines& engines_;
  Adviser& adviser_;
  RunFolders& folders_;
  RunTable& table_;

  std::vector<Run> active_;
  std::vector<EndedRun> ended_;  // Not in the table yet.
  RunClock::time_point next_saving_;
  std::deque<Texts> queue_;
  std::set<Texts> lost_once_;
  std::vector<EndedRun> failures_;  // Of this process, while no run has succeeded.

  Answer last_answer_;
  std::exception_ptr error_of_answer_;
  std::optional<Index> finished_when_asked_;
  bool has_nothing_to_suggest_ = false;
  Index spare_runs_ = 0;
};

}  // namespace lkr::cli
