#include "table/hash_rows.hpp"

#include <algorithm>
#include <map>

#include "records/cell.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

bool starts_with_digit(std::string_view cell) { return cell.find_first_of("0123456789") == 0; }

bool has_later_number(const Record& record) {
  return record.width() > 1 && std::any_of(record.cells.begin() + 1, record.cells.end(), is_value);
}

}  // namespace

HashRows::HashRows(const std::vector<Record>& sample, const TableSettings& settings,
                   const RecordSource& file) {
  if (settings.has_comments) return;
  Index rows = 0, numbers = 0;
  for (const Record& record : sample) {
    if (!record.is_row()) continue;
    cells_ = std::ssize(record.cells);
    if (!has_later_number(record) && !is_number(record.cells[0])) continue;
    ++rows;
    numbers += is_value(record.cells[0]) || record.cells[0].empty() ? 1 : 0;
    has_digits_first_ = has_digits_first_ || starts_with_digit(record.cells[0]);
    firsts_.insert(record.cells[0]);
  }
  has_words_first_ = 2 * numbers <= rows;

  constexpr Index kFewRows = 3;
  std::map<std::string_view, Index> repeats;
  for (const Record& record : sample) {
    if (may_start_a_value(record)) ++repeats[record.cells[0]];
  }
  // Among numbers, only one that repeats may be a level.
  const auto is_doubtful = [&](const Record& row) {
    return may_start_a_value(row) && !starts_a_value(row) &&
           (has_words_first_ || repeats.at(row.cells[0]) > kFewRows);
  };
  const Index doubtful = std::ranges::count_if(sample, is_doubtful);
  if (doubtful <= kFewRows || 4 * doubtful < rows) return;
  const Record& first = *std::ranges::find_if(sample, is_doubtful);
  fail(Exit::data, file.place(first.line), ": ", count_of(doubtful, "row"), " start with #, as in ",
       in_quotes('#' + first.cells[0]), ". If the # is part of a value, give --comments no. ",
       "To leave these rows out, give --comments yes");
}

// A run that was put behind a # to leave it out usually shares its level with other runs.
bool HashRows::may_start_a_value(const Record& record) const {
  return record.comment_mark == "#" && has_later_number(record) &&
         (cells_ == 0 || std::ssize(record.cells) == cells_) && !firsts_.contains(record.cells[0]);
}

bool HashRows::starts_a_value(const Record& record) const {
  return has_words_first_ && may_start_a_value(record) &&
         (firsts_.empty() || (starts_with_digit(record.cells[0]) && !has_digits_first_));
}

void HashRows::restore(Record& record) const {
  if (!record.is_comment() || !starts_a_value(record)) return;
  record.cells[0].insert(0, record.comment_mark);
  record.comment_mark.clear();
}

}  // namespace lkr::cli
