#include "table/table_reader.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "records/cell.hpp"
#include "records/words.hpp"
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

std::optional<Number> parse_any_number(std::string_view cell, char decimal_mark) {
  return cell.ends_with('%') ? parse_percentage(cell, decimal_mark)
                             : parse_number(cell, decimal_mark);
}

// Any word in place of a response says that the run failed. One with digits may be a slip.
bool tells_of_failure(std::string_view cell, char decimal_mark) {
  if (is_missing(cell) || is_failure_mark(cell)) return true;
  if (const auto number = parse_number(cell, decimal_mark)) return std::isinf(number->value);
  return cell.find_first_of("0123456789=") == std::string_view::npos && !is_number(cell);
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

// The first number that can be read in only one way settles the mark for the file.
void TableReader::settle_decimal_mark(std::string_view cell) {
  if (settings_.decimal_mark || cell.find_first_of(".,") == std::string_view::npos) return;
  if (rows_.file().is_sheet()) return;  // Its own numbers say nothing of those typed as text.
  const bool by_point = parse_any_number(cell, '.').has_value();
  if (by_point != parse_any_number(cell, ',').has_value()) {
    settings_.decimal_mark = by_point ? '.' : ',';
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

bool TableReader::read_values() {
  bool is_complete = true;
  bool has_details = true;
  bool has_gap = false;
  is_failed_run_ = false;
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const Field& field = fields_[k];
    const std::optional<double> value = field.role == Role::text ? std::nullopt : read_value(field);
    const bool is_sound = value && std::isfinite(*value);
    values_[k] = is_sound ? *value : std::numeric_limits<double>::quiet_NaN();
    if (is_sound || field.role == Role::text) continue;

    const std::string& cell = record_.cells[field.column];
    const bool is_absent = field.role == Role::level ? is_missing_level(cell)
                                                     : is_missing(cell) || cell.starts_with("**");
    if (field.role == Role::optional && is_absent) continue;
    // An error such as #DIV/0! is no gap that someone left.
    if (field.role == Role::response && is_missing(cell) &&
        (!is_spreadsheet_error(cell) || cell == "#N/A") && (has_gap || has_any_response())) {
      has_gap = true;
      continue;
    }
    const bool may_drop = settings_.drop_missing;
    if (may_drop && field.role == Role::response && !columns()[field.column].holds_words() &&
        tells_of_failure(cell, decimal_mark())) {
      is_failed_run_ = true;
    } else if (may_drop && (field.role == Role::detail || field.role == Role::optional) &&
               (is_absent || is_failure_mark(cell))) {
      has_details = false;
    } else {
      is_complete = false;
      if (may_drop && is_absent) continue;
      // A failed run spoils all of its responses, which is one fault.
      const bool is_whole_run = field.role == Role::response &&
                                (is_absent || is_failure_mark(cell)) &&
                                !columns()[field.column].is_empty();
      complain(is_whole_run ? -1 : field.column,
               is_whole_run ? "failed"
               : is_absent  ? "missing"
                            : "wrong",
               concat(place(record_.line, field.column), ": ", fault_of(field)));
    }
  }
  if (has_gap && is_complete && has_details && !is_failed_run_) gaps_.add(record_.line);
  return is_complete && (has_details || is_failed_run_);
}

bool TableReader::has_any_response() const {
  return std::ranges::any_of(fields_, [this](const Field& field) {
    return field.role == Role::response && !is_missing(record_.cells[field.column]);
  });
}

std::optional<double> TableReader::read_value(const Field& field) {
  const std::string& cell = record_.cells[field.column];
  if (field.role == Role::level) {
    const std::optional<Index> level = field.levels.find(cell, decimal_mark());
    return level ? std::optional(static_cast<double>(*level)) : std::nullopt;
  }
  if (columns()[field.column].holds_truths()) {
    if (const std::optional<double> truth = parse_truth(cell)) return truth;
  }
  return read_number(field.column);
}

std::optional<double> TableReader::read_number(Index column) {
  const std::string& cell = record_.cells[column];
  settle_decimal_mark(cell);
  const std::optional<Number> number = parse_any_number(cell, decimal_mark());
  if (!number) return std::nullopt;
  const bool is_in_percent = cell.ends_with('%');
  const auto subject = [&] { return concat(place(record_.line, column), ": ", in_quotes(cell)); };
  if (is_in_percent != columns()[column].is_in_percent() && number->value != 0) {
    complain(
        column, "percent",
        concat(subject(), is_in_percent ? " has a" : " lacks the", " percent sign, unlike the ",
               "rest of the column. Write all of its values in one way"));
    return number->value;
  }
  if (!settings_.decimal_mark && cell.find_first_of(".,") != std::string::npos) {
    // 1.234 is taken at its word, except where semicolons hint at decimal commas.
    const bool has_both_marks = number->is_grouped && cell.find('.') != std::string::npos;
    if ((number->is_grouped && !has_both_marks) ||
        (rows_.file().delimiter() == ';' && columns().size() > 1)) {
      complain(
          -1, "mark",
          concat(place(record_.line, column), ": the mark in ", in_quotes(cell),
                 " could set off decimals or thousands. Name the decimal mark: --decimal point "
                 "or --decimal comma"));
      return number->value;
    }
    if (!rows_.file().is_sheet()) settings_.decimal_mark = '.';
  }
  if ((number->is_grouped && !std::exchange(noted_grouping_, true)) ||
      (is_in_percent && !std::exchange(noted_percentage_, true))) {
    note(concat(subject(), " was read as ", exact(number->value),
                ", and others like it in the same way"));
  }
  return number->value;
}

std::string TableReader::fault_of(const Field& field) const {
  const std::string& cell = record_.cells[field.column];
  if (field.role == Role::level ? is_missing_level(cell) : is_missing(cell)) {
    if (columns()[field.column].is_empty() && has_several_rows_) {
      return "the column has no values. " + advice_(field.column);
    }
    const auto& all = columns();
    if (!all[field.column].holds_words() &&
        2 * all[field.column].numbers < std::ranges::max(all, {}, &Column::numbers).numbers) {
      return concat("the value is missing, as most in the column are. ", advice_(field.column),
                    ". Or leave out such rows with --drop-missing");
    }
    return concat("the value is missing", cell.empty() ? "" : concat(" (", in_quotes(cell), ")"),
                  ". Fill it in, or leave out such rows with --drop-missing");
  }
  if (field.role == Role::level) {
    return concat("the model has no level ", in_quotes(cell), ". Its levels are ",
                  joined(each_in_quotes(field.levels.names()), ", "));
  }
  if (field.role == Role::response && is_failure_mark(cell)) {
    return concat(in_quotes(cell), " marks a failed run. Leave out such rows with --drop-missing");
  }
  const char mark = decimal_mark();
  if (parse_any_number(cell, mark)) return in_quotes(cell) + " is too large to compute with";
  if (is_number(cell) || is_percentage(cell)) {
    return concat(in_quotes(cell), " is not a number with a decimal ",
                  mark == '.' ? "point" : "comma",
                  ". Use one decimal mark throughout the file; --decimal names it");
  }
  return fault_of_text(field);
}

std::string TableReader::fault_of_text(const Field& field) const {
  const std::string& cell = record_.cells[field.column];
  if (cell.starts_with('=')) {
    return concat(
        in_quotes(cell), " is a formula whose value the file does not hold, since it was ",
        "never calculated. Open the file in a spreadsheet program, recalculate it and ", "save it");
  }
  const char* form =
      is_quantity(cell) ? "A number has no unit or brackets, and its sign comes first. " : "";
  if (!columns()[field.column].is_numeric()) {
    return concat(in_quotes(cell), " is text, not a number. ", form, advice_(field.column));
  }
  const bool is_top = !has_header() && record_.line == first_line_;
  const bool may_have_failed =
      field.role == Role::response && tells_of_failure(cell, decimal_mark());
  return concat(in_quotes(cell), " is not a finite number. ", form,
                is_top ? "If this line holds the names, give --header"
                : may_have_failed
                    ? "Correct it, or if the run failed, give --drop-missing"
                    : "Correct it, or leave the line out with a # before it or with --cells");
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
