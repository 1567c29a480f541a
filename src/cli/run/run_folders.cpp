#include "run/run_folders.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <random>

#include "run/small_files.hpp"
#include "support/platform/files.hpp"
#include "support/platform/folders.hpp"

namespace lkr::cli {
namespace {

constexpr std::string_view kRunPrefix = "run-";
constexpr std::string_view kJobPrefix = "lassokrig-run-";
constexpr const char* kStudyRecordName = ".lassokrig-study";

// 0 for any other name.
Index run_number(std::string_view name) {
  if (!name.starts_with(kRunPrefix)) return 0;
  std::uint32_t number = 0;
  const char* end = name.data() + name.size();
  return std::from_chars(name.data() + kRunPrefix.size(), end, number).ptr == end ? number : 0;
}

std::string run_name(Index number) {
  const std::string digits = concat(number);
  return concat(kRunPrefix, std::string(4 - std::min<std::size_t>(digits.size(), 4), '0'), digits);
}

// It goes to a shell, and chooses which of the user's jobs are cancelled.
bool is_job_name(std::string_view name) {
  return name.starts_with(kJobPrefix) &&
         name.find_first_not_of("0123456789-", kJobPrefix.size()) == std::string_view::npos;
}

std::chrono::milliseconds time_of_day() {
  return std::chrono::duration_cast<std::chrono::milliseconds>(
      std::chrono::system_clock::now().time_since_epoch());
}

platform::FileLock lock_study(const std::string& folder, const std::string& table_path) {
  on_path("make the folder", folder, [&] { platform::make_folder(folder); });
  const std::string path = folder + ".lassokrig-lock";
  auto lock = on_path("lock", path, [&] { return platform::FileLock::try_take(path); });
  if (!lock) fail(Exit::io, "another `lassokrig run` is already working on ", table_path);
  return *std::move(lock);
}

// False if the file is absent or half written.
template <class Read>
bool read_json(const std::string& path, const Read& read) {
  const std::optional<std::string> text = contents_of(path);
  try {
    if (text) read(nlohmann::json::parse(*text));
    return text.has_value();
  } catch (const nlohmann::json::exception&) {
    return false;
  }
}

}  // namespace

RunFolders::RunFolders(const std::string& table_path, Texts inputs)
    : path_(platform::absolute_path(platform::link_target(table_path)) + ".runs/"),
      inputs_(std::move(inputs)),
      lock_(lock_study(path_, table_path)) {
  for (const std::string& name : platform::folder_entries(path_)) reserve(name);
}

std::optional<StudyRecord> RunFolders::last_study() const {
  std::optional<StudyRecord> study;
  read_json(path_ + kStudyRecordName, [&](const nlohmann::json& json) {
    study = {json.at("inputs").get<Texts>(), json.at("ranges").get<Texts>(),
             json.at("fingerprint").get<std::string>()};
  });
  return study;
}

void RunFolders::record_study(const StudyRecord& study) const {
  const nlohmann::json json = {
      {"inputs", study.inputs}, {"ranges", study.ranges}, {"fingerprint", study.fingerprint}};
  replace_file(path_ + kStudyRecordName, json.dump());
}

std::vector<Run> RunFolders::open_runs() const {
  Texts names = platform::folder_entries(path_);
  std::erase_if(names, [](const std::string& name) { return run_number(name) == 0; });
  std::ranges::sort(names, {}, run_number);
  std::vector<Run> runs;
  for (const std::string& name : names) {
    Run run;
    run.name = name;
    run.folder = concat(path_, name, '/');
    const bool has_ticket = read_json(run.ticket(), [&](const nlohmann::json& json) {
      run.engine = json.at("engine").get<std::string>();
      run.job_name = json.at("job_name").get<std::string>();
      const std::chrono::milliseconds now = time_of_day();
      const auto start = static_cast<Index>(
          std::clamp(json.at("start").get<double>(), 0.0, static_cast<double>(now.count())));
      run.start = RunClock::now() - (now - std::chrono::milliseconds(start));
      const nlohmann::json& values = json.at("inputs");
      for (const std::string& input : inputs_) {
        if (values.contains(input)) run.inputs.push_back(values[input].get<std::string>());
      }
      if (run.inputs.size() != std::max(inputs_.size(), values.size())) run.inputs.clear();
    });
    if (has_ticket && is_job_name(run.job_name)) runs.push_back(std::move(run));
  }
  return runs;
}

void RunFolders::reserve(const std::string& name) {
  last_number_ = std::max(last_number_, run_number(name));
}

Run RunFolders::open(const Texts& inputs, const Simulator& simulator, const std::string& engine) {
  const std::string name = run_name(++last_number_);
  const std::string folder = concat(path_, name, '/');
  on_path("make the folder", folder, [&] { platform::make_folder(folder); });
  simulator.prepare(folder, inputs);
  const std::string job_name =
      concat(kJobPrefix, name.substr(kRunPrefix.size()), '-', std::random_device()());
  Run run{name, folder, inputs, engine, job_name, RunClock::now()};
  nlohmann::json ticket = {
      {"engine", engine}, {"job_name", job_name}, {"start", time_of_day().count()}};
  for (std::size_t j = 0; j < inputs.size(); ++j) ticket["inputs"][inputs_[j]] = inputs[j];
  write_new_file(run.ticket(), ticket.dump());
  return run;
}

void close_run(const Run& run) { platform::remove_file(run.ticket()); }

std::optional<platform::FileLock> try_lock(const Run& run) {
  return on_path("lock", run.ticket(), [&] { return platform::FileLock::try_take(run.ticket()); });
}

}  // namespace lkr::cli
