#include "run/study_setup.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "records/record.hpp"
#include "run/small_files.hpp"
#include "support/platform/replacement.hpp"

namespace lkr::cli {
namespace {

std::string required_flag(const Arguments& arguments, std::string_view flag,
                          std::string_view example) {
  std::string text = arguments.text(flag).value_or("");
  if (trimmed(text).empty()) fail(Exit::usage, "run needs --", flag, ", such as ", example);
  return text;
}

Texts listed_responses(const std::string& list) {
  Texts names;
  const auto is_unfit = [](const std::string& name) {
    return name.empty() || name != on_one_line(name);
  };
  if (!split_cells(list, ',', names) || std::ranges::any_of(names, is_unfit)) {
    fail(Exit::usage, "--responses takes names, such as mass,stress, not ", in_quotes(list));
  }
  return names;
}

double timeout_of(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("timeout");
  const std::optional<Number> seconds = parse_number(text.value_or("0"), '.');
  if (text && !(seconds && !seconds->is_grouped && seconds->value > 0 && seconds->value <= 1e9)) {
    fail(Exit::usage, "--timeout takes seconds, above 0 and up to 1e9, not ", in_quotes(*text));
  }
  return seconds ? seconds->value : 0;
}

void check_table_path(const std::string& path) {
  const auto status = on_path("write", path, [&] {
    const platform::Replacement can_be_written(path);
    return platform::status_of(path);
  });
  if (path == "-" || case_folded(path).ends_with(".xlsx") ||
      (status && status->kind != platform::FileStatus::Kind::regular)) {
    fail(Exit::usage, "run keeps its table in a CSV file, which ", in_quotes(path), " is not");
  }
}

}  // namespace

StudySetup::StudySetup(const Arguments& arguments)
    : responses(listed_responses(required_flag(arguments, "responses", "mass,stress"))),
      command(required_flag(arguments, "command", "'./simulate {depth}'")),
      templates(arguments.has("template") ? arguments.flags.at("template") : Texts()),
      table_path(required_flag(arguments, "output", "-o runs.csv")),
      engine(arguments.choice("engine", {"local", "slurm"}) == 0 ? "local" : "slurm"),
      sbatch_flags(arguments.has("sbatch") ? joined(arguments.flags.at("sbatch"), " ") : ""),
      jobs(arguments.whole_number("jobs", 1, 1, 1000)),
      first_failures(arguments.whole_number("first-failures", 5, 1, 100'000)),
      timeout(timeout_of(arguments)) {
  required_flag(arguments, "budget", "50");
  budget = arguments.whole_number("budget", 0, 1, 100'000);
  if (arguments.has("sbatch") && engine != "slurm") {
    fail(Exit::usage, "--sbatch is for --engine slurm");
  }
  std::vector<RangeOperand> operands;
  for (const std::string& operand : arguments.operands) {
    if (!is_valid_utf8(operand)) fail(Exit::usage, in_quotes(operand), " is not UTF-8");
    operands.push_back(range_operand(operand));
    ranges.push_back(operands.back().text());
    inputs.names.push_back(operands.back().name);
    inputs.levels.push_back(operands.back().words());
  }
  options = options_with(arguments, operands);
  options.set("budget", budget);
  check_table_path(table_path);
}

}  // namespace lkr::cli
