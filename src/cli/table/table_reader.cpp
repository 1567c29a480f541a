#include "table/table_reader.hpp"

#include <algorithm>
#include <utility>

#include "records/cell.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

// How far to look for more faults after the first. A pipe may never end.
constexpr Index kCellsPastFault = 500'000;

std::string simplified(std::string_view name, int looseness) {
  std::string key(trimmed(name));
  if (looseness >= 1) key = case_folded(key);
  if (looseness >= 2) std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return key;
}

}  // namespace

TableReader::TableReader(Source source, TableSettings settings)
    : settings_(std::move(settings)),
      rows_(std::move(source), settings_),
      first_line_(rows_.first_records().empty() ? 0 : rows_.first_records()[0].line),
      has_several_rows_(rows_.first_records().size() > 1) {
  for (int looseness = 0; looseness < std::ssize(names_); ++looseness) {
    for (Index j = 0; j < std::ssize(columns()); ++j) {
      names_.at(looseness)[simplified(columns()[j].name, looseness)].push_back(j);
    }
    names_.at(looseness).erase("");
  }
}

std::string TableReader::describe(Index column) const {
  const std::string& title = columns()[column].name;
  const bool is_named = has_header() && !title.empty();
  return concat("column ", column + 1, is_named ? concat(" (", in_quotes(title), ")") : "");
}

std::string TableReader::place(Index line, Index column) const {
  return concat(rows_.file().place(line), ", ", describe(column));
}

std::vector<Index> TableReader::columns_named(std::string_view name) const {
  for (int looseness = 0; looseness < std::ssize(names_); ++looseness) {
    const auto found = names_.at(looseness).find(simplified(name, looseness));
    if (found != names_.at(looseness).end()) return found->second;
  }
  return {};
}

void TableReader::select(std::vector<Field> fields, std::function<std::string(Index)> advice) {
  fields_ = std::move(fields);
  advice_ = std::move(advice);
  values_.resize(fields_.size());
  is_needed_.assign(columns().size(), false);
  for (const Field& field : fields_) is_needed_[field.column] = field.role != Role::text;
  for (const Record& row : rows_.first_records()) {
    for (const Field& field : fields_) {
      if (!row.is_row() || field.column >= std::ssize(row.cells)) continue;
      if (columns()[field.column].is_numeric()) settle_decimal_mark(row.cells[field.column]);
    }
  }
}

bool TableReader::next_record() {
  try {
    return cells_past_fault_ < kCellsPastFault && rows_.next(record_);
  } catch (const Failure& failure) {
    if (complaints_.empty() || failure.code() != Exit::data) throw;
    complaints_.add(failure.what());
    return false;
  }
}

bool TableReader::next() {
  while (scan()) {
    if (complaints_.empty() && !is_failed_run_) return true;
  }
  complaints_.raise(name());
  return false;
}

bool TableReader::scan() {
  LineList empty;  // Empty rows count only between others, whose places they shift.
  while (next_record()) {
    if (!complaints_.empty()) cells_past_fault_ += std::ssize(record_.cells) + 1;
    if (!is_data_row(empty)) continue;
    if (!has_all_cells() || !read_values()) {
      incomplete_.add(record_.line);
      continue;
    }
    if (is_failed_run_) failed_.add(record_.line);
    if (empty.count() > 0) empty_ = empty;
    has_rows_ = true;
    return true;
  }
  if (!complaints_.empty() || std::exchange(has_ended_, true)) return false;
  note_omitted(empty_, "without any value");
  note_omitted(incomplete_, "with a missing value");
  note_omitted(failed_, "whose run failed");
  note_omitted(commented_, "behind a #");
  note_omitted(repeated_headers_, "repeating the header");
  note_omitted(rows_.summaries(), "of totals or statistics");
  note_omitted(rows_.footer(), "below the table");
  if (gaps_.count() > 0) {
    note(concat(name(), ": some responses are missing in ", count_of(gaps_.count(), "row"), " (",
                gaps_.text(), "), where only the others count"));
  }
  return false;
}

bool TableReader::is_data_row(LineList& empty) {
  const Texts& cells = record_.cells;
  if (record_.is_comment()) {
    const auto is_numeric = [this](const Field& field) {
      return columns()[field.column].is_numeric();
    };
    const auto numbers = std::count_if(cells.begin(), cells.end(), is_number);
    if (numbers > 0 && numbers >= std::count_if(fields_.begin(), fields_.end(), is_numeric)) {
      commented_.add(record_.line);
    }
  } else if (record_.width() == 0) {
    if (empty.count() == 0) empty = empty_;
    if (has_rows_) empty.add(record_.line);
  } else if (rows_.layout().header && cells == rows_.layout().header->cells &&
             std::any_of(cells.begin(), cells.end(), is_text)) {
    repeated_headers_.add(record_.line);
  } else {
    return true;
  }
  return false;
}

// A cell too many or too few would shift values into their neighbours' columns.
bool TableReader::has_all_cells() {
  const Index cells = std::ssize(record_.cells);
  const Index expected = std::ssize(columns());
  // Between spaces, nothing shows which cell is the missing one.
  const bool is_misaligned =
      rows_.file().delimiter() == ' ' && cells < expected && columns().back().is_empty();
  if (record_.width() > expected || is_misaligned) {
    complain(-1, "width",
             concat(rows_.file().place(record_.line), " has ", count_of(record_.width(), "cell"),
                    ", but the table has ", count_of(expected, "column"),
                    rows_.file().is_sheet()
                        ? ". Clear the cells beside the table, or name its own with --cells"
                        : ". Put quotes around a cell that holds the delimiter, "
                          "or name the right --delimiter"));
    return false;
  }
  for (Index j = 0; j < expected; ++j) {
    const Column& column = columns()[j];
    if (j < cells && column.name.empty() && column.is_empty() && is_number(record_.cells[j])) {
      complain(
          j, "stray",
          concat(place(record_.line, j), ": a number stands in a column that was empty so far"));
      return false;
    }
    if (j < cells || (!is_needed_[j] && !column.is_numeric()))
      continue;  // A remark may be left off.
    if (settings_.drop_missing) return false;
    complain(-1, "short",
             concat(rows_.file().place(record_.line), " has ", count_of(cells, "cell"),
                    " and ends before ", describe(j),
                    ". Complete it, or leave out such rows with --drop-missing"));
    return false;
  }
  record_.cells.resize(expected);
  return true;
}

void TableReader::complain(Index column, std::string_view kind, std::string message) {
  complaints_.add(concat(kind, column), record_.line, std::move(message));
}

void TableReader::note_omitted(const LineList& lines, std::string_view reason) const {
  if (lines.count() == 0) return;
  note(concat(name(), ": left out ", count_of(lines.count(), "row"), ' ', reason, " (",
              lines.text(), ')'));
}

}  // namespace lkr::cli
