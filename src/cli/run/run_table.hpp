// The table of a study. It gains a row when a run ends, and a row without responses is a planned
// run, which gets them. Nothing else in it changes.
#pragma once

#include "run/csv_document.hpp"
#include "run/simulator.hpp"
#include "table/input_names.hpp"

namespace lkr::cli {

struct RunRow {
  enum class State { planned, succeeded, failed };

  State state = State::planned;
  Texts inputs;        // As a command gets them.
  Numbers values;      // The inputs, with NaN for a level, and then the responses.
  std::string folder;  // Empty unless `run` made it.
};

class RunTable {
 public:
  // Reads the file if there is one, and refuses it if it belongs to another study.
  RunTable(std::string path, InputNames inputs, Texts responses);

  const std::string& path() const { return path_; }
  const std::vector<RunRow>& rows() const { return rows_; }
  bool has_column(const std::string& name) const {
    return document_.column_named(name).has_value();
  }
  Index count(RunRow::State state) const;
  Index finished() const { return std::ssize(rows_) - count(RunRow::State::planned); }

  // Takes in what others have written to the file since it was last read or saved.
  void refresh();

  void record(const Texts& inputs, const std::string& folder, const RunResult& result);

  // Makes planned runs of the failed ones that `run` made.
  void plan_failed_runs();

  void save();

 private:
  void read();
  void find_columns();
  void find_decimal_mark();
  RunRow read_row(Index row) const;
  std::string written_number(std::string text) const;

  std::string path_;
  InputNames inputs_;
  Texts responses_;
  Texts names_;  // The inputs, the responses, the folder and the status.
  std::string saved_bytes_;
  CsvDocument document_;
  std::vector<Index> columns_;  // For each of names_.
  char decimal_mark_ = '.';
  std::vector<RunRow> rows_;
};

}  // namespace lkr::cli
