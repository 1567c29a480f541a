// The first line says what `lassokrig run` is to take the rest for. Nothing is ever run.
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "run/engine.hpp"
#include "run/job_listing.hpp"
#include "run/placeholders.hpp"
#include "run/run_table.hpp"
#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

const Texts kInputs = {"a", "m}"};
const Texts kResponses = {"y", "y z"};
const std::string kLevel = "`it's \"$HOME\"`";

void require(bool condition) {
  if (!condition) std::abort();
}

class EmptyFolder {
 public:
  EmptyFolder() : path_(std::filesystem::temp_directory_path() / "lassokrig-fuzz-XXXXXX") {
    require(mkdtemp(path_.data()) != nullptr);
    path_ += '/';
  }
  EmptyFolder(const EmptyFolder&) = delete;
  EmptyFolder& operator=(const EmptyFolder&) = delete;
  ~EmptyFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

void fill_template(const std::string& text) {
  const std::string same = filled_template(text, kInputs, {"{a}", "{m}}"});
  require(same == text || text.find("{{") != std::string::npos);
}

// Outside a here-document, a level reaches the command through its variable alone.
void fill_command(const std::string& text) {
  const auto is_local = [](const std::string& word) { return word.starts_with("./"); };
  const std::string script = filled_command(text, kInputs, {"-1.5", kLevel}, is_local);
  require(script.find(kLevel) == std::string::npos || text.find("<<") != std::string::npos ||
          text.find("HOME") != std::string::npos);
}

// The table that is saved reads back as it stood, with the new run.
void record_in(const std::string& path, const RunResult& result) {
  const InputNames inputs{kInputs, {{}, {kLevel, "tin"}}};
  RunTable table(path, inputs, kResponses);
  const Index finished = table.finished();
  table.record({"-1.5", kLevel}, "run-0007", result);
  table.save();
  try {
    const RunTable again(path, inputs, kResponses);
    require(again.finished() == finished + 1 &&
            std::ranges::equal(again.rows(), table.rows(), {}, &RunRow::inputs, &RunRow::inputs) &&
            std::ranges::equal(again.rows(), table.rows(), {}, &RunRow::state, &RunRow::state));
  } catch (const Failure&) {
    require(false);
  }
}

void read_output(const std::string& text) {
  const EmptyFolder folder;
  write_new_file(folder.path() + "stdout.txt", text);
  const RunResult result = Simulator("true", {}, kInputs, kResponses).result_in(folder.path());
  require(result.responses.size() == (result.failure.empty() ? kResponses.size() : 0));
  for (const double value : result.responses) require(std::isfinite(value));
  last_output_in(folder.path());
  record_in(folder.path() + "runs.csv", result);
}

void read_table(const std::string& text) {
  const EmptyFolder folder;
  write_new_file(folder.path() + "runs.csv", text);
  record_in(folder.path() + "runs.csv", {{0.25, 1e300}, ""});
}

// As a run's ticket, its exit code and the study's record.
void read_state(const std::string& text) {
  const EmptyFolder folder;
  const RunFolders folders(folder.path() + "runs.csv", kInputs);
  std::filesystem::create_directory(folders.path() + "run-0001");
  for (const char* name :
       {".lassokrig-study", "run-0001/.lassokrig-ticket", "run-0001/.lassokrig-exit"}) {
    write_new_file(folders.path() + name, text);
  }
  folders.last_study();
  for (const Run& run : folders.open_runs()) {
    require(!run.job_name.empty() && shell_word(run.job_name) == run.job_name);
    require(run.start <= RunClock::now() && (run.inputs.empty() || run.inputs.size() == 2));
  }
  Run run;
  run.folder = folders.path() + "run-0001/";
  ending_by_exit_code(recorded_exit_code(run).value_or(0));
}

// What Slurm says goes into the table.
void read_listing(const std::string& text) {
  for (const auto& [name, job] : parse_job_listing(text))
    require(is_valid_utf8(job.id + job.state));
}

}  // namespace
}  // namespace lkr::cli

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace lkr::cli;
  static const std::map<std::string, void (*)(const std::string&)> readers = {
      {"template", fill_template}, {"command", fill_command}, {"output", read_output},
      {"table", read_table},       {"state", read_state},     {"squeue", read_listing}};
  const std::string text(bytes, bytes + size);
  const std::size_t end = text.find('\n');
  const auto reader = readers.find(text.substr(0, end));
  try {
    if (reader != readers.end()) reader->second(text.substr(end + 1));
  } catch (const Failure& failure) {
    require(is_valid_utf8(failure.what()));
  }
  return 0;
}
