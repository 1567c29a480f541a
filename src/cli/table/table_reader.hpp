// The one reader of tables. It works out a file's form from its first lines and then streams its
// rows, in constant memory.
#pragma once

#include <array>

#include "records/source.hpp"
#include "table/levels.hpp"
#include "table/table_rows.hpp"

namespace lkr::cli {

// What a column's cells must be. Where one gives no value, values() has NaN.
enum class Role {
  input,     // A number.
  level,     // One of the field's levels. Its value is the level's index.
  response,  // A number, missing beside other responses, or with --drop-missing a failed run.
  detail,    // A number, unless the run failed.
  optional,  // A number, or missing.
  text,      // Anything. The caller reads it from record().
};

struct Field {
  Index column = 0;
  Role role = Role::input;
  Levels levels = {};

  // For a response of two words: those that are known so far. Its value is the word's index.
  std::optional<Texts> outcomes = {};
};

class TableReader {
 public:
  TableReader(Source source, TableSettings settings);

  const std::string& name() const { return rows_.file().name(); }
  const std::vector<Column>& columns() const { return rows_.layout().columns; }
  bool has_header() const { return rows_.layout().header.has_value(); }
  bool has_guessed_encoding() const { return rows_.file().has_guessed_encoding(); }
  bool has_named_cells() const { return settings_.cells.has_value(); }
  bool drops_missing() const { return settings_.drop_missing; }

  // "column 3 ('depth')", and "runs.csv, line 7, column 3 ('depth')".
  std::string describe(Index column) const;
  std::string place(Index line, Index column) const;

  // The columns of that name: as it is written, or else without regard to case, or else without
  // regard to spaces, underscores and hyphens.
  std::vector<Index> columns_named(std::string_view name) const;

  // Chooses the columns that next() reads. `advice` says what to do about a column of text.
  void select(std::vector<Field> fields, std::function<std::string(Index column)> advice);

  // Moves to the next sound row. At a fault it reads on, and fails with all that it finds.
  bool next();

  // The same, but it stops at failed runs too, and leaves it to the caller to raise complaints().
  bool scan();
  bool is_failed_run() const { return is_failed_run_; }
  Complaints& complaints() { return complaints_; }

  const std::vector<Field>& fields() const { return fields_; }
  const Numbers& values() const { return values_; }  // In the order of select().
  const Record& record() const { return record_; }   // It has a cell for every column.
  char decimal_mark() const { return settings_.decimal_mark.value_or('.'); }

  void note(const std::string& text) const { settings_.note(text); }
  void note_omitted(const LineList& lines, std::string_view reason) const;

 private:
  bool next_record();
  bool is_data_row(LineList& empty);
  bool has_all_cells();
  bool read_values();
  bool has_any_response() const;
  std::optional<double> read_value(Field& field);
  std::optional<double> read_outcome(Field& field);
  std::optional<double> read_number(Index column);
  void settle_decimal_mark(std::string_view cell);
  std::string fault_of(const Field& field) const;
  std::string fault_of_text(const Field& field) const;
  void complain(Index column, std::string_view kind, std::string message);

  TableSettings settings_;
  TableRows rows_;
  Index first_line_ = 0;  // Below the header.
  bool has_several_rows_ = false;
  std::array<std::unordered_map<std::string, std::vector<Index>>, 3> names_;  // By looseness.
  std::vector<Field> fields_;
  std::vector<bool> is_needed_;  // For each column.
  std::function<std::string(Index)> advice_;
  Record record_;
  Numbers values_;
  bool is_failed_run_ = false;
  bool noted_grouping_ = false, noted_percentage_ = false;
  bool has_rows_ = false, has_ended_ = false;
  Complaints complaints_;
  Index cells_past_fault_ = 0;
  LineList empty_, incomplete_, failed_, gaps_, commented_, repeated_headers_;
};

}  // namespace lkr::cli
