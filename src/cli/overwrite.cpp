#include "overwrite.hpp"

#include <algorithm>
#include <system_error>

#include "records/cell.hpp"
#include "records/csv_writer.hpp"
#include "table/open_records.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

// An input that cannot be looked at is reported when it is read.
std::optional<platform::FileStatus> status_of_input(const std::string& path) {
  try {
    return path == "-" ? platform::File::standard_input().status() : platform::status_of(path);
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

// JSON or a web page, as models, summaries and reports are.
bool is_document(const std::string& path) {
  std::string start(64, ' ');
  start.resize(file_source(path).read(start.data(), start.size()));
  std::erase_if(start, [](char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; });
  start = case_folded(start);
  return start.starts_with("{\"") || start.starts_with("{}") || start.starts_with("<!doctype") ||
         start.starts_with("<html");
}

// C and an FMU say at their start who wrote them.
bool is_exported_code(const std::string& path) {
  std::string start(256, ' ');
  start.resize(file_source(path).read(start.data(), start.size()));
  return start.empty() || start.starts_with("/* Exported by lassokrig ") ||
         (start.starts_with("PK") &&
          start.find("generationTool=\"lassokrig ") != std::string::npos);
}

// The columns of `predict`, `validate` and `path` depend on their flags, but always have these.
bool are_predictions(const Texts& names) {
  const auto has_part = [&](Index from_end, std::string_view part) {
    if (from_end > std::ssize(names)) return false;
    const std::string& name = names[names.size() - from_end];
    return name == part || name.ends_with(concat('_', part));
  };
  const Index last = !names.empty() && names.back() == "distance" ? 2 : 1;
  const std::string header = joined(names, ",");
  return has_part(last, "sd_observed") || has_part(last, "upper_observed") ||
         header.starts_with("step,lambda,intercept") || header == "lambda,error,standard_error";
}

bool holds_results(const std::string& path, const Contents& contents) {
  const std::unique_ptr<RecordSource> file = open_records(file_source(path), {});
  const std::vector<Record> sample = file->sample();
  if (!file->is_whole_file()) return true;
  const auto header = std::ranges::find_if(sample, &Record::is_row);
  if (header == sample.end()) return false;
  Texts names(header->cells.begin(), header->cells.begin() + header->width());
  for (std::string& name : names) name = without_formula_guard(name);
  const bool is_table = contents.kind == Contents::Kind::table;
  const bool is_own = is_table && (names == contents.columns ||
                                   (are_predictions(names) && are_predictions(contents.columns)));

  std::vector<bool> is_replaceable(names.size(), is_own);
  for (std::size_t j = 0; j < names.size() && contents.kind == Contents::Kind::plan; ++j) {
    is_replaceable[j] = std::ranges::count(contents.columns, names[j]) > 0;
  }
  const auto has_result = [&](const Record& row) {
    for (Index j = 0; j < row.width(); ++j) {
      if (j < std::ssize(names) && is_replaceable[j] && !row.is_comment()) continue;
      const bool is_under_name = names.size() > 1 && row.line > header->line && !row.is_comment();
      if (is_number(row.cells[j]) || (is_under_name && !row.cells[j].empty())) return true;
    }
    return false;
  };
  if (std::ranges::any_of(sample, has_result)) return true;
  for (Record row; !is_own && file->next(row);) {
    if (has_result(row)) return true;
  }
  return false;
}

}  // namespace

void refuse_replacing_inputs(const platform::FileStatus& output, const Arguments& arguments,
                             std::string_view advice) {
  for (const std::string& path : arguments.files) {
    const std::optional<platform::FileStatus> input = status_of_input(path);
    if (input && input->kind == platform::FileStatus::Kind::regular &&
        input->is_same_file(output)) {
      fail(Exit::usage, "the output would overwrite ", path == "-" ? "standard input" : path,
           ", which this command reads. ", advice);
    }
  }
}

void refuse_replacing_results(const std::string& path, const Contents& contents) {
  constexpr std::string_view kAdvice = "Choose another file, or replace it with --force";
  if (contents.kind == Contents::Kind::exported) {
    if (is_exported_code(path)) return;
    fail(Exit::usage, path, " exists and may hold your own work, which would be lost. ", kAdvice);
  }
  try {
    if (is_document(path) || !holds_results(path, contents)) return;
  } catch (const Failure&) {
    fail(Exit::usage, path, " exists and may hold results, which would be lost. ", kAdvice);
  }
  if (contents.kind == Contents::Kind::plan) {
    fail(Exit::usage, path, " holds responses or other values, which the new runs would replace. ",
         "Add to it with --append, choose another file, or replace it with --force");
  }
  fail(Exit::usage, path, " holds a table of results, which would be lost. ", kAdvice);
}

}  // namespace lkr::cli
