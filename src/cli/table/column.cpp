#include "table/column.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "records/words.hpp"
#include "text/unicode.hpp"

namespace lkr::cli {
namespace {

void count_text(Column& column, std::string_view cell, std::string_view& first_word) {
  ++column.texts;
  if (column.first_texts.size() < 4 && std::ranges::count(column.first_texts, cell) == 0 &&
      std::ranges::count(column.first_texts, case_folded(cell), case_folded) == 0)
    column.first_texts.emplace_back(cell);
  if (is_failure_mark(cell)) return;
  if (column.words++ == 0) first_word = cell;
  column.words_differ = column.words_differ || cell != first_word;
  column.pluses += cell.starts_with('+') && is_sign(cell) ? 1 : 0;
  column.truths += parse_truth(cell) ? 1 : 0;
  column.quantities += is_quantity(cell) ? 1 : 0;
}

}  // namespace

bool Column::holds_words() const {
  if (is_empty()) return is_name_of_remarks(name);
  if (holds_signs()) return true;
  if (words == quantities || holds_truths()) return false;
  // Grades such as 304 beside 316L, or a remark that happens to be a number.
  return numbers == 0 || (words_differ && words > (is_whole ? numbers : 10 * numbers));
}

std::vector<Column> describe_columns(std::span<const Record> records, Index count) {
  std::vector<Column> columns(count);
  Index rows = 0;
  std::vector<bool> from_one(count);
  std::vector<std::string_view> first_words(count);
  for (const Record& record : records) {
    if (!record.is_row()) continue;
    for (Index j = 0; j < std::min<Index>(count, std::ssize(record.cells)); ++j) {
      const std::string& cell = record.cells[j];
      Column& column = columns[j];
      const bool percentage = is_percentage(cell);
      const bool number = percentage || is_number(cell);
      column.numbers += number ? 1 : 0;
      column.zeros += cell == "0" ? 1 : 0;
      column.percentages += percentage ? 1 : 0;
      if (!number && !is_missing(cell)) count_text(column, cell, first_words[j]);
      column.is_whole = column.is_whole && (!number || is_whole_number(cell));
      if (rows == 0) from_one[j] = cell == "1";
      column.counts_rows = column.counts_rows && cell == concat(rows + (from_one[j] ? 1 : 0));
    }
    ++rows;
  }
  for (Column& column : columns) column.counts_rows &= column.numbers == rows && rows > 2;
  return columns;
}

}  // namespace lkr::cli
