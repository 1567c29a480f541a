#include "run/resumption.hpp"

#include <algorithm>
#include <set>

#include "console.hpp"
#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

bool has_own_rows(const RunTable& table) {
  return std::ranges::any_of(table.rows(), [](const RunRow& row) { return !row.folder.empty(); });
}

void check_changes(const StudyRecord& last, const StudyRecord& now, const RunTable& table) {
  if (!has_own_rows(table)) return;
  for (const std::string& input : last.inputs) {
    if (std::ranges::count(now.inputs, input) > 0 || !table.has_column(input)) continue;
    fail(Exit::usage, "the runs in ", table.path(), " also depend on ", in_quotes(input),
         ". Give it a range or one value, or choose another table with -o");
  }
  if (last.fingerprint != now.fingerprint && table.count(RunRow::State::succeeded) > 0) {
    print_note(concat("the command or a template has changed. The runs in ", table.path(),
                      " are kept, so if its results would differ now, start another table"));
  }
}

// Such failures nearly always come from a fault in the setup, and would mislead the model.
void retry_if_all_failed(const StudySetup& setup, bool has_new_command, RunTable& table) {
  const Index failed = table.count(RunRow::State::failed);
  const Index enough = has_new_command ? 1 : std::min(setup.first_failures, setup.budget);
  if (table.count(RunRow::State::succeeded) > 0 || failed < enough || !has_own_rows(table)) return;
  print_note(concat("every run in ", table.path(), " has failed, so they are tried again"));
  table.plan_failed_runs();
}

}  // namespace

std::vector<Run> resume_study(const StudySetup& setup, const Simulator& simulator, RunTable& table,
                              RunFolders& folders, const Engines& engines) {
  const bool is_new_table = !file_exists(table.path());
  const StudyRecord now{setup.inputs.names, setup.ranges, simulator.fingerprint()};
  const StudyRecord last = folders.last_study().value_or(now);
  check_changes(last, now, table);

  std::set<std::string> recorded;
  for (const RunRow& row : table.rows()) {
    recorded.insert(row.folder);
    folders.reserve(row.folder);
  }
  std::vector<Run> runs;
  for (const Run& run : folders.open_runs()) {
    // To delete the table is to start again.
    const bool is_foreign = is_new_table || run.inputs.empty();
    if (is_foreign) engines.of(run).cancel(run);
    if (is_foreign || recorded.contains(run.name)) {
      close_run(run);
    } else {
      runs.push_back(run);
    }
  }
  if (last.ranges == now.ranges) {
    retry_if_all_failed(setup, last.fingerprint != now.fingerprint, table);
  }
  table.save();
  folders.record_study(now);
  if (table.finished() > 0 || !runs.empty()) {
    print_note(concat("going on from ", count_of(table.finished(), "run"), " in ", table.path(),
                      runs.empty() ? "" : concat(" and ", runs.size(), " that had been started")));
  }
  return runs;
}

}  // namespace lkr::cli
