#include "run/driver.hpp"

#include <algorithm>
#include <utility>

#include "console.hpp"
#include "run/resumption.hpp"
#include "run/standing_text.hpp"
#include "support/platform/console.hpp"
#include "support/platform/folders.hpp"

namespace lkr::cli {
namespace {

constexpr std::chrono::seconds kLongestDelay(1);
constexpr Index kMostRunsAsked = 1000;
constexpr std::uintmax_t kLeastFreeBytes = 1 << 20;

// The failure is then likely the disk's, and must not be held against the inputs.
void stop_if_disk_is_full(const Run& run, const RunFolders& folders) {
  if (platform::free_bytes(folders.path()) >= kLeastFreeBytes) return;
  close_run(run);
  fail(Exit::io, "the disk of ", folders.path(), " is full, so ", run.name,
       " gave no result. Make room, and give the same command again");
}

}  // namespace

Driver::Driver(const StudySetup& setup, const Simulator& simulator, const Engines& engines,
               Adviser& adviser, RunFolders& folders, RunTable& table)
    : setup_(setup),
      simulator_(simulator),
      engines_(engines),
      adviser_(adviser),
      folders_(folders),
      table_(table),
      active_(resume_study(setup, simulator, table, folders, engines)) {}

Answer Driver::drive() {
  platform::watch_for_events();
  try {
    collect(/*requeues=*/false);
    queue_planned_runs();
    loop();
    record();
  } catch (const Failure&) {
    if (!active_.empty()) print_note("the same command will find the runs that are under way");
    throw;
  }
  if (error_of_answer_) std::rethrow_exception(error_of_answer_);
  if (!failures_.empty()) refuse_to_go_on();
  return has_nothing_to_suggest_ && room() > 0 ? last_answer_ : Answer();
}

void Driver::loop() {
  Engine& engine = engines_.named(setup_.engine);
  while (true) {
    if (platform::is_interrupted()) end_by_interruption();
    if (adviser_.has_answer()) take_answer();
    start_runs();
    ask_for_runs();
    if (active_.empty() && !adviser_.is_asking() && !platform::is_interrupted()) return;
    platform::wait_for_event(engine.milliseconds_between_checks());
    collect(/*requeues=*/true);
  }
}

// A run that is lost says nothing about its inputs, so it gets a second try before it counts.
void Driver::collect(bool requeues) {
  std::vector<Run> going_on;
  for (const Run& run : active_) {
    const std::optional<Ending> ending = engines_.of(run).check(run);
    if (!ending) {
      going_on.push_back(run);
      continue;
    }
    const bool is_lost = ending->kind == Ending::Kind::lost;
    const RunResult result = ending->kind == Ending::Kind::completed
                                 ? simulator_.result_in(run.folder)
                                 : RunResult{{}, ending->reason};
    if (result.responses.empty()) stop_if_disk_is_full(run, folders_);
    if (ending->kind == Ending::Kind::completed || ending->kind == Ending::Kind::failed ||
        (is_lost && requeues && !lost_once_.insert(run.inputs).second)) {
      ended_.push_back({run, result});
    } else {
      close_run(run);
      if (requeues) queue_.push_front(run.inputs);
      if (requeues && is_lost) {
        print_note(concat(run.name, " is lost, and will be tried once more: ", ending->reason));
      }
    }
  }
  active_ = std::move(going_on);
  if (RunClock::now() >= next_saving_ || table_.count(RunRow::State::succeeded) == 0) record();
}

// Runs that are quicker than the disk share a saving, which so takes a tenth of the time at most.
// Until then their tickets keep them.
void Driver::record() {
  if (ended_.empty()) return;
  const std::vector<EndedRun> ended = std::exchange(ended_, {});
  const RunClock::time_point start = RunClock::now();
  table_.refresh();
  Index finished = table_.finished();
  for (const auto& [run, result] : ended) table_.record(run.inputs, run.name, result);
  table_.save();
  next_saving_ =
      start + std::min<RunClock::duration>(10 * (RunClock::now() - start), kLongestDelay);
  const std::string best = best_so_far(adviser_.tell(table_.rows()));
  for (const auto& [run, result] : ended) {
    close_run(run);
    const std::string outcome = result.responses.empty()
                                    ? "failed: " + result.failure
                                    : named_values(setup_.responses, result.responses);
    platform::write_to_standard_error(
        on_one_line(concat('[', ++finished, '/', setup_.budget, "] ", run.name, "  ", outcome,
                           best.empty() ? "" : "  ", best)) +
        '\n');
  }
  if (table_.count(RunRow::State::succeeded) > 0) return failures_.clear();
  failures_.insert(failures_.end(), ended.begin(), ended.end());
}

void Driver::queue_planned_runs() {
  std::multiset<Texts> started;
  for (const Run& run : active_) started.insert(run.inputs);
  for (const RunRow& row : table_.rows()) {
    if (row.state == RunRow::State::planned && started.extract(row.inputs).empty()) {
      queue_.push_back(row.inputs);
    }
  }
}

// As many runs are kept in hand as ended during the last fit, to fill slots during the next.
void Driver::take_answer() {
  spare_runs_ =
      std::clamp<Index>(table_.finished() - finished_when_asked_.value_or(0), 0, setup_.jobs - 1);
  try {
    last_answer_ = adviser_.take_answer();
  } catch (const lassokrig::Error& error) {
    if (!active_.empty()) print_note(concat("no more runs will start: ", error.what()));
    error_of_answer_ = std::current_exception();
    return;
  }
  has_nothing_to_suggest_ = last_answer_.has_converged || last_answer_.runs.empty();
  if (has_nothing_to_suggest_) return;
  queue_.insert(queue_.end(), last_answer_.runs.begin(), last_answer_.runs.end());
}

void Driver::start_runs() {
  Engine& engine = engines_.named(setup_.engine);
  while (!queue_.empty() && std::ssize(active_) < setup_.jobs && room() > 0 && may_go_on() &&
         engine.is_ready()) {
    const Run run = folders_.open(queue_.front(), simulator_, setup_.engine);
    engine.start(run);
    active_.push_back(run);
    queue_.pop_front();
  }
}

void Driver::ask_for_runs() {
  const Index wanted =
      std::min(room(), setup_.jobs - std::ssize(active_) + spare_runs_) - std::ssize(queue_);
  if (adviser_.is_asking() || wanted <= 0 || !may_go_on()) return;
  record();
  if (has_nothing_to_suggest_ && finished_when_asked_ == table_.finished()) return;
  std::vector<Texts> pending(queue_.begin(), queue_.end());
  for (const Run& run : active_) pending.push_back(run.inputs);
  adviser_.ask(
      table_.rows(), pending,
      finished_when_asked_ ? std::optional(std::min(wanted, kMostRunsAsked)) : std::nullopt);
  finished_when_asked_ = table_.finished();
}

// Failures often come sooner than results, so the runs under way may still lift this.
bool Driver::may_go_on() const {
  return !error_of_answer_ && !platform::is_interrupted() &&
         std::ssize(failures_) < setup_.first_failures;
}

void Driver::end_by_interruption() {
  for (const char* name : {"local", "slurm"}) {
    std::vector<Run> runs = active_;
    std::erase_if(runs, [&](const Run& run) { return run.engine != name; });
    if (!runs.empty()) engines_.named(name).interrupt(runs);
  }
  collect(/*requeues=*/false);
  record();
  print_note(concat(table_.path(), " has ", count_of(table_.finished(), "run"),
                    ", and the same command goes on from there"));
  platform::end_as_interrupted();
}

void Driver::refuse_to_go_on() const {
  constexpr std::size_t kMostShown = 3;
  std::set<std::string> shown;
  std::string text;
  for (const auto& [run, result] : failures_) {
    const std::string account = result.failure + last_output_in(run.folder);
    if (shown.size() == kMostShown || !shown.insert(account).second) continue;
    text += concat('\n', run.folder, ": ", account);
  }
  fail(
      Exit::computation,
      failures_.size() == 1 ? "the first run" : concat("the first ", failures_.size(), " runs all"),
      " failed.", text,
      "\nThe command runs in the run's folder, and $LASSOKRIG_START is the current one. The same ",
      "command tries these runs again. If they are bound to fail, raise --first-failures");
}

}  // namespace lkr::cli
