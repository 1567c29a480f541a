// The part of TableReader that turns the cells of a row into values, or says why it cannot.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "records/cell.hpp"
#include "records/words.hpp"
#include "table/table_reader.hpp"
#include "text/unicode.hpp"

namespace lkr::cli {
namespace {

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

// The first number that can be read in only one way settles the mark for the file.
void TableReader::settle_decimal_mark(std::string_view cell) {
  if (settings_.decimal_mark || cell.find_first_of(".,") == std::string_view::npos) return;
  if (rows_.file().is_sheet()) return;  // Its own numbers say nothing of those typed as text.
  const bool by_point = parse_any_number(cell, '.').has_value();
  if (by_point != parse_any_number(cell, ',').has_value()) {
    settings_.decimal_mark = by_point ? '.' : ',';
  }
}

bool TableReader::read_values() {
  bool is_complete = true;
  bool has_details = true;
  bool has_gap = false;
  is_failed_run_ = false;
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    Field& field = fields_[k];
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
    if (may_drop && field.role == Role::response &&
        (field.outcomes
             ? is_absent
             : !columns()[field.column].holds_words() && tells_of_failure(cell, decimal_mark()))) {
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

std::optional<double> TableReader::read_outcome(Field& field) {
  const std::string& cell = record_.cells[field.column];
  Texts& known = *field.outcomes;
  const Index place = std::ranges::find(known, case_folded(cell), case_folded) - known.begin();
  if (place == std::ssize(known)) {
    if (place == 2 || is_missing(cell) || is_number(cell)) return std::nullopt;
    known.push_back(normalised(cell));
  }
  return static_cast<double>(place);
}

std::optional<double> TableReader::read_value(Field& field) {
  const std::string& cell = record_.cells[field.column];
  if (field.outcomes) return read_outcome(field);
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
  if (field.outcomes) {
    return concat(in_quotes(cell), " is not ", joined(each_in_quotes(*field.outcomes), " or "),
                  ". A response holds numbers, or two words");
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

}  // namespace lkr::cli
