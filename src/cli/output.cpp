#include "output.hpp"

#include <system_error>

#include "console.hpp"
#include "support/platform/console.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

using platform::File;
using platform::FileStatus;

template <class Step>
void reporting_write_failure(const std::string& name, const Step& step) {
  try {
    step();
  } catch (const std::system_error& error) {
    const bool is_folder = error.code() == std::errc::is_a_directory;
    fail(Exit::io, "cannot write ", name, ": ",
         is_folder ? "it is a folder" : error.code().message());
  }
}

// A spreadsheet program goes by the name, and would call anything else a damaged file.
void check_extension(const std::string& path, const Contents& contents) {
  const std::string name = case_folded(path);
  const bool is_new_table =
      contents.kind == Contents::Kind::table || contents.kind == Contents::Kind::plan;
  if (name.ends_with(".xlsx") && !is_new_table && contents.kind != Contents::Kind::exported) {
    fail(Exit::usage, path, " names a workbook, but ",
         contents.kind == Contents::Kind::addition ? "rows can be added only to a text table"
                                                   : "this output is no table",
         ". Choose another name");
  }
  for (const char* extension : {".xls", ".xlsb", ".xlsm", ".ods"}) {
    if (!name.ends_with(extension)) continue;
    fail(Exit::usage, "lassokrig does not write ", extension, " files. ",
         is_new_table ? "Name a .csv or .xlsx file" : "Choose another name");
  }
}

}  // namespace

Output::Output(const Arguments& arguments, const Contents& contents)
    : name_(arguments.text("output").value_or("-")) {
  const std::string path = name_;
  if (path.empty()) fail(Exit::usage, "the name of the output file is empty");
  reporting_write_failure(path, [&] {
    const std::optional<FileStatus> standard = File::standard_output().status();
    const std::optional<FileStatus> file = path == "-" ? standard : platform::status_of(path);
    if (path == "-" || (file && standard && file->is_same_file(*standard))) {
      if (file) refuse_replacing_inputs(*file, arguments, "Choose another file");
      name_ = "standard output";
      is_terminal_ = File::standard_output().is_terminal();
      return;
    }
    check_extension(path, contents);
    replacement_.emplace(path);
    if (!file || arguments.has("force") || contents.kind == Contents::Kind::addition) return;
    refuse_replacing_inputs(*file, arguments, "Choose another file, or replace it with --force");
    if (file->kind == FileStatus::Kind::regular) refuse_replacing_results(path, contents);
  });
}

Output::~Output() {
  if (!replacement_ || replacement_->temporary_path().empty()) return;
  replacement_.reset();
  platform::set_unfinished_file("");
}

bool Output::is_standard() const { return !replacement_; }

bool Output::is_terminal() const { return is_terminal_; }

bool Output::is_workbook() const { return case_folded(name_).ends_with(".xlsx"); }

void Output::write(std::string_view text) {
  reporting_write_failure(name_, [&] {
    const File standard = File::standard_output();
    const bool is_first = replacement_ && replacement_->temporary_path().empty();
    const File& file = replacement_ ? replacement_->file() : standard;
    if (is_first) platform::set_unfinished_file(replacement_->temporary_path());
    is_terminal_ = file.is_terminal();
    if (is_terminal_) clear_progress();
    file.write(text);
  });
}

void Output::finish(std::string_view text) {
  write(text);
  if (!replacement_) return;
  reporting_write_failure(name_, [&] { replacement_->commit(); });
  platform::set_unfinished_file("");
}

void print(std::string_view text) { Output(Arguments()).finish(text); }

}  // namespace lkr::cli
