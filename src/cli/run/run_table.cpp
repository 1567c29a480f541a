#include "run/run_table.hpp"

#include <algorithm>
#include <cmath>

#include "records/cell.hpp"
#include "records/csv_writer.hpp"
#include "records/words.hpp"
#include "run/small_files.hpp"

namespace lkr::cli {
namespace {

// Both hold words that `fit` leaves out, where a run's number would be taken for an input.
constexpr const char* kFolderColumn = "run_folder";
constexpr const char* kStatusColumn = "run_status";

Texts all_names(const Texts& inputs, const Texts& responses) {
  Texts names = inputs;
  names.insert(names.end(), responses.begin(), responses.end());
  names.insert(names.end(), {kFolderColumn, kStatusColumn});
  for (const std::string& name : names) {
    if (std::ranges::count(names, name) == 1) continue;
    fail(Exit::usage, "the table would have two columns called ", in_quotes(name));
  }
  return names;
}

}  // namespace

RunTable::RunTable(std::string path, InputNames inputs, Texts responses)
    : path_(std::move(path)),
      inputs_(std::move(inputs)),
      responses_(std::move(responses)),
      names_(all_names(inputs_.names, responses_)),
      saved_bytes_(contents_of(path_).value_or("")),
      document_(path_, saved_bytes_, names_) {
  read();
}

Index RunTable::count(RunRow::State state) const {
  return std::ranges::count(rows_, state, &RunRow::state);
}

// A table that has vanished is written again from memory.
void RunTable::refresh() {
  std::string bytes = contents_of(path_).value_or("");
  if (bytes == saved_bytes_) return;
  saved_bytes_ = std::move(bytes);
  if (saved_bytes_.empty()) return;
  document_ = CsvDocument(path_, saved_bytes_, names_);
  read();
}

void RunTable::read() {
  find_columns();
  find_decimal_mark();
  rows_.clear();
  for (Index row = 0; row < document_.rows(); ++row) rows_.push_back(read_row(row));
}

void RunTable::find_columns() {
  const auto has = [this](const std::string& name) { return has_column(name); };
  // One line that names no input is no header, but some other file.
  const bool is_blank = saved_bytes_.find_first_not_of(" \t\r\n") == std::string::npos;
  const bool is_unused = document_.rows() == 0 && (is_blank || has(kStatusColumn));
  const bool is_plan = !has(kStatusColumn) && std::ranges::none_of(responses_, has);
  for (Index k = 0; k + 2 < std::ssize(names_) && !is_unused; ++k) {
    const bool is_input = k < std::ssize(inputs_.names);
    if (has(names_[k]) || (!is_input && (is_plan || document_.rows() == 0))) continue;
    fail(Exit::data, path_, " has no column for the ", is_input ? "input " : "response ",
         in_quotes(names_[k]), ". Add it with its values in the runs so far, or choose another ",
         "table with -o");
  }
  columns_.clear();
  for (const std::string& name : names_) {
    if (!has(name)) document_.add_column(name);
    columns_.push_back(document_.column_named(name).value_or(0));
  }
}

void RunTable::find_decimal_mark() {
  decimal_mark_ = '.';
  for (Index row = 0; row < document_.rows() && document_.delimiter() != ','; ++row) {
    for (std::size_t k = 0; k + 2 < columns_.size(); ++k) {
      const std::string& cell = document_.cell(row, columns_[k]);
      const bool is_level = k < inputs_.levels.size() && !inputs_.levels[k].empty();
      if (!is_level && parse_number(cell, ',') && !parse_number(cell, '.')) decimal_mark_ = ',';
    }
  }
}

RunRow RunTable::read_row(Index row) const {
  const Index inputs = std::ssize(inputs_.names);
  RunRow run;
  run.folder = document_.cell(row, columns_.end()[-2]);
  for (Index k = 0; k + 2 < std::ssize(columns_); ++k) {
    const std::string& cell = document_.cell(row, columns_[k]);
    const bool is_level = k < inputs && !inputs_.levels[k].empty();
    const auto number = is_level ? std::nullopt : parse_number(cell, decimal_mark_);
    const bool has_value = number && std::isfinite(number->value);
    const bool is_failure = k >= inputs && (is_missing(cell) || is_failure_mark(cell));
    if (is_level ? cell.empty() : !has_value && !is_failure) {
      fail(Exit::data, path_, ", line ", document_.line_of(row), ", column ", in_quotes(names_[k]),
           ": ", cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a number");
    }
    run.values.push_back(has_value ? number->value : NAN);
    if (k < inputs) {
      run.inputs.push_back(is_level ? without_formula_guard(cell)
                                    : inputs_.cell(k, run.values.back()));
    } else if (has_value) {
      run.state = RunRow::State::succeeded;
    } else if (!cell.empty() && run.state == RunRow::State::planned) {
      run.state = RunRow::State::failed;
    }
  }
  return run;
}

std::string RunTable::written_number(std::string text) const {
  std::ranges::replace(text, '.', decimal_mark_);
  return text;
}

void RunTable::record(const Texts& inputs, const std::string& folder, const RunResult& result) {
  const auto plans_it = [&](const RunRow& run) {
    return run.state == RunRow::State::planned && run.inputs == inputs;
  };
  const Index row = std::ranges::find_if(rows_, plans_it) - rows_.begin();
  if (row == std::ssize(rows_)) {
    document_.add_row();
    rows_.emplace_back();
    for (std::size_t j = 0; j < inputs.size(); ++j) {
      document_.set(row, columns_[j],
                    inputs_.levels[j].empty() ? written_number(inputs[j]) : csv_text(inputs[j]));
    }
  }
  const bool has_failed = result.responses.empty();
  for (std::size_t k = 0; k < responses_.size(); ++k) {
    document_.set(row, columns_[inputs.size() + k],
                  has_failed ? "NaN" : written_number(exact(result.responses[k])));
  }
  document_.set(row, columns_.end()[-2], folder);
  document_.set(row, columns_.back(), csv_text(has_failed ? "failed: " + result.failure : "ok"));
  rows_[row] = read_row(row);
}

void RunTable::plan_failed_runs() {
  for (Index row = 0; row < document_.rows(); ++row) {
    if (rows_[row].state != RunRow::State::failed || rows_[row].folder.empty()) continue;
    for (const Index column : std::span(columns_).subspan(inputs_.names.size())) {
      document_.set(row, column, "");
    }
    rows_[row] = read_row(row);
  }
}

void RunTable::save() {
  std::string bytes = document_.bytes();
  if (bytes != saved_bytes_) replace_file(path_, bytes);
  saved_bytes_ = std::move(bytes);
}

}  // namespace lkr::cli
