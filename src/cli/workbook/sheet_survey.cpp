#include "workbook/sheet_survey.hpp"

#include <algorithm>

namespace lkr::cli {

SheetSurvey::SheetSurvey(Workbook& book, const Sheet& sheet) : book_(book) {
  // "f>" ends a formula, with any prefix.
  if (!book.archive().holds_any(sheet.part, {"mergeCell", "tablePart", "f>"})) return;
  SheetReader reader(book, sheet);
  Index rows = 0, formulas = 0, zeros = 0;
  for (Record row; reader.next(row);) {
    if (!row.is_row()) continue;
    ++rows;
    for (const FormulaCell& cell : reader.formulas()) {
      Formulas& column = formulas_[cell.column];
      const Index zero = cell.is_stored_as_zero ? 1 : 0;
      column = {column.count + 1, column.zeros + zero, zero * (column.last_zeros + 1),
                cell.is_stored_as_zero ? column.last_other_row : row.line};
      ++formulas;
      zeros += zero;
    }
  }
  // LibreOffice keeps such zeros, and drops the request to calculate.
  is_uncalculated_ = book.may_be_out_of_date() ||
                     (!book.has_calculation_chain() && zeros == formulas && zeros > 2);
  for (const auto& [first, last] : reader.merged_cells()) {
    if (first.column == last.column && first.column >= 0 && first.row < last.row) {
      coming_.emplace(first.row, last);
    }
  }
  for (const TablePart& table : reader.tables()) {
    const bool is_main = 2 * (table.cells.last.row - table.cells.first.row) > rows;
    if (is_main && table.has_header) header_row_ = table.cells.first.row;
  }
}

bool SheetSurvey::ends_uncalculated(const Formulas& column) const {
  return is_uncalculated_ && (column.last_zeros == column.count || column.last_zeros > 1);
}

std::optional<std::string> SheetSurvey::doubt() const {
  for (const auto& [place, column] : formulas_) {
    const bool has_odd_zeros = is_uncalculated_
                                   ? column.zeros > 0
                                   : !book_.has_calculation_chain() && column.last_zeros > 2;
    if (!has_odd_zeros || ends_uncalculated(column)) continue;
    return concat("column ", place + 1, " has ", count_of(column.zeros, "formula"),
                  " stored as 0, which may never have been calculated");
  }
  if (formulas_.empty() || !book_.is_calculated_by_hand()) return std::nullopt;
  return "it was saved without calculating, so its formulas may be out of date";
}

void SheetSurvey::complete(Record& record, const std::vector<FormulaCell>& formulas) {
  for (const FormulaCell& cell : formulas) {
    const auto column = formulas_.find(cell.column);
    if (cell.is_stored_as_zero && column != formulas_.end() && ends_uncalculated(column->second) &&
        record.line > column->second.last_other_row && !record.is_summary &&
        !record.cells[cell.column].empty()) {
      record.cells[cell.column] = cell.text;
    }
  }
  record.is_header = record.is_header && record.line == header_row_;
  fill_merged_cells(record);
}

// Cells that are merged down a column show one value for all their rows, but only the first has it.
void SheetSurvey::fill_merged_cells(Record& record) {
  std::erase_if(open_, [&](const auto& entry) { return entry.second.last_row < record.line; });
  for (const auto& [column, merged] : open_) {
    book_.archive().count_unpacked(merged.text.size() +
                                   8 * (1 + std::max<Index>(0, column - std::ssize(record.cells))));
    if (column >= std::ssize(record.cells)) record.cells.resize(column + 1);
    if (record.cells[column].empty()) record.cells[column] = merged.text;
  }
  for (auto [next, end] = coming_.equal_range(record.line); next != end; ++next) {
    const auto [column, last_row] = next->second;
    if (column < std::ssize(record.cells)) open_[column] = {last_row, record.cells[column]};
  }
}

}  // namespace lkr::cli
