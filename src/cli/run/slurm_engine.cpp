// Each run is a batch job. It is found by its name, which is in the ticket before sbatch is called,
// so no kill can lose it. sacct is not used, since many sites have no accounting.
#include <algorithm>
#include <map>

#include "console.hpp"
#include "run/engine.hpp"
#include "run/job_listing.hpp"
#include "run/placeholders.hpp"
#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

using namespace std::chrono_literals;

// sbatch(1) takes its cluster from a variable that squeue and scancel do not read.
constexpr const char* kSameCluster =
    "test -z \"$SBATCH_CLUSTERS\" || export SLURM_CLUSTERS=\"$SBATCH_CLUSTERS\"\n";

// squeue(1): these variables would hide jobs, and so would its default states and hidden
// partitions.
constexpr const char* kListJobs =
    "unset SQUEUE_ACCOUNT SQUEUE_LICENSES SQUEUE_NAMES SQUEUE_PARTITION SQUEUE_QOS SQUEUE_FORMAT2\n"
    "squeue --noheader --all --states=all --user=\"$(id -u)\" --format=";

// scancel(1): these would spare the job, or wait for an answer.
constexpr const char* kCancelJob =
    "unset SCANCEL_ACCOUNT SCANCEL_BATCH SCANCEL_INTERACTIVE SCANCEL_PARTITION SCANCEL_QOS "
    "SCANCEL_STATE SCANCEL_USER SCANCEL_WCKEY\nscancel --name=";

// NFS may take this long to show a file that another machine has made (acdirmax in nfs(5)).
constexpr auto kFileDelay = 60s;

constexpr int kTimeoutCode = 124;  // Of timeout(1). sbatch's own --time counts whole minutes.
constexpr int kMostRefusals = 5;

void refuse_unsuitable_flags(const std::string& flags) {
  for (const std::string& word : split(on_one_line(flags), ' ')) {
    const std::string flag = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
    // A colon starts the next part of a heterogeneous job, and a long flag may be cut short.
    const auto is_meant = [&](const std::string& name) {
      return name == flag || (flag.size() > 2 && name.starts_with(flag));
    };
    const Texts unsuitable = split("-a --array -W --wait --wrap --test-only -M --clusters :", ' ');
    if (std::ranges::none_of(unsuitable, is_meant)) continue;
    fail(Exit::usage, "--sbatch cannot take ", flag, ", since each run must be one job in the ",
         "queue that squeue shows");
  }
}

// sbatch(1), "filename pattern": % starts a symbol, unless the path has a backslash.
std::string literal_pattern(const std::string& path) {
  const std::string special = path.find('\\') == std::string::npos ? "%" : "\\";
  return replaced(path, special, special + special);
}

class SlurmEngine : public Engine {
 public:
  SlurmEngine(double timeout, const std::string& flags) : timeout_(timeout), flags_(flags) {
    refuse_unsuitable_flags(flags);
  }

  int milliseconds_between_checks() const override { return 250; }

  bool is_ready() const override {
    return std::ranges::none_of(jobs_, [](const auto& job) { return job.second.is_in_doubt; });
  }

  void start(const Run& run) override {
    const std::string script = run.folder + ".lassokrig-job";
    const std::string log = single_quoted(literal_pattern(run.folder + "slurm.txt"));
    write_new_file(script, batch_script(run));
    // If the tool is killed now, the lock tells its successor that sbatch is still at work.
    const std::optional<platform::FileLock> lock = try_lock(run);
    const std::optional<platform::ShellOutcome> outcome = platform::run_shell(
        concat("set -- ", flags_, "\nunset SBATCH_ARRAY_INX SBATCH_WAIT\nexec sbatch \"$@\" ",
               "--parsable --job-name=", run.job_name, " --chdir=", single_quoted(run.folder),
               " --output=", log, " --error=", log, ' ', single_quoted(script)),
        lock ? &*lock : nullptr);
    const bool is_accepted = outcome && outcome->has_succeeded;
    if (is_accepted) refusals_ = 0;
    if (outcome && !is_accepted) handle_refusal(run, joined(split(outcome->output, '\n'), "\n"));
    jobs_[run.job_name] = {RunClock::now(), !is_accepted};
  }

  std::optional<Ending> check(const Run& run) override {
    std::optional<Ending> ending = ending_of(run);
    if (ending) jobs_.erase(run.job_name);
    return ending;
  }

  void cancel(const Run& run) override {
    platform::run_shell(concat(kSameCluster, kCancelJob, run.job_name));
  }

  // Their place in the queue may have cost days.
  void interrupt(const std::vector<Run>& runs) override {
    Texts commands;
    for (const Run& run : runs) commands.push_back("scancel -n " + run.job_name);
    print_note(concat("Slurm goes on with ", count_of(std::ssize(runs), "job"),
                      ", which the same command will find again. To end them:\n",
                      joined(commands, "\n")));
  }

 private:
  struct Job {
    RunClock::time_point known_since;  // A listing from before this says nothing about the job.
    bool is_in_doubt = false;          // sbatch may fail although Slurm has taken the job.
    std::optional<RunClock::time_point> ended = {};
  };

  // A job that was given up for lost finds no ticket, and does nothing.
  std::string batch_script(const Run& run) const {
    const std::string limit =
        timeout_ > 0 ? concat("timeout --foreground --kill-after=5 ", exact(timeout_), ' ') : "";
    return concat("#!/bin/sh\ncd ", single_quoted(run.folder), " && test -e ",
                  single_quoted(run.ticket()), " || exit\n",
                  recording_exit_code(limit + launch_line()), "exit $code\n");
  }

  // A full queue or a controller that restarts is waited for. A wrong flag shows at the first job.
  void handle_refusal(const Run& run, const std::string& message) {
    if (jobs_.empty() && ++refusals_ >= kMostRefusals) {
      close_run(run);
      fail(Exit::computation, "sbatch refused the job:\n", message);
    }
    note_once("sbatch refused a job, and will be asked again:\n" + message);
  }

  void note_once(const std::string& text) {
    if (text != last_note_) print_note(text);
    last_note_ = text;
  }

  // squeue(1) asks programs to call it seldom. Results come from the folders, and do not wait for
  // it.
  void list_jobs_if_due() {
    const RunClock::time_point now = RunClock::now();
    if (now < next_listing_) return;
    const std::optional<platform::ShellOutcome> outcome =
        platform::run_shell(concat(kSameCluster, kListJobs, single_quoted(kJobListingFormat)));
    next_listing_ =
        RunClock::now() + std::clamp<RunClock::duration>((now - created_) / 10, 1s, 30s);
    if (!outcome) return;
    if (!outcome->has_succeeded) {
      return note_once("squeue failed, and will be asked again:\n" + outcome->output);
    }
    listed_at_ = now;
    listing_ = parse_job_listing(outcome->output);
  }

  std::optional<Ending> ending_of(const Run& run) {
    if (recorded_exit_code(run) == 0) return Ending();
    if (!jobs_.contains(run.job_name)) {
      if (file_exists(run.ticket()) && !try_lock(run)) return std::nullopt;
      jobs_[run.job_name] = {RunClock::now()};
    }
    list_jobs_if_due();
    Job& job = jobs_[run.job_name];
    if (listed_at_ < job.known_since) return std::nullopt;
    const auto listed = listing_.find(run.job_name);
    if (listed != listing_.end()) {
      job.is_in_doubt = false;
      return ending_in_state(run, job, listed->second.id, listed->second.state);
    }
    // Slurm forgets a job some minutes after its end (MinJobAge in slurm.conf(5)).
    if (std::optional<Ending> own = own_ending(run)) return own;
    return Ending{job.is_in_doubt ? Ending::Kind::unstarted : Ending::Kind::lost,
                  "Slurm does not know its job"};
  }

  // The state goes before the exit code, which may only be the effect of Slurm's signal.
  std::optional<Ending> ending_in_state(const Run& run, Job& job, const std::string& id,
                                        const std::string& state) const {
    const std::string reason = concat("Slurm job ", id, " ended as ", state);
    if (state == "TIMEOUT" || state == "OUT_OF_MEMORY") return Ending{Ending::Kind::failed, reason};
    if (std::ranges::count(split("CANCELLED NODE_FAIL BOOT_FAIL PREEMPTED DEADLINE", ' '), state) >
        0) {
      return Ending{Ending::Kind::lost, reason};
    }
    if (state != "COMPLETED" && state != "FAILED") return std::nullopt;
    if (std::optional<Ending> own = own_ending(run)) return own;
    if (!job.ended) job.ended = RunClock::now();
    // Only a result is worth the whole wait.
    if (RunClock::now() < *job.ended + (state == "COMPLETED" ? kFileDelay : 3s))
      return std::nullopt;
    return Ending{Ending::Kind::lost,
                  reason + " and left no result. Does its node see the folder?"};
  }

  std::optional<Ending> own_ending(const Run& run) const {
    const std::optional<int> code = recorded_exit_code(run);
    if (!code) return std::nullopt;
    return timeout_ > 0 && code == kTimeoutCode ? ending_by_timeout(timeout_)
                                                : ending_by_exit_code(*code);
  }

  double timeout_;
  std::string flags_;
  std::map<std::string, Job> jobs_;  // By name.
  std::map<std::string, ListedJob> listing_;
  RunClock::time_point created_ = RunClock::now(), listed_at_, next_listing_;
  int refusals_ = kMostRefusals - 1;
  std::string last_note_;
};

}  // namespace

std::unique_ptr<Engine> slurm_engine(double timeout, const std::string& sbatch_flags) {
  return std::make_unique<SlurmEngine>(timeout, sbatch_flags);
}

}  // namespace lkr::cli
