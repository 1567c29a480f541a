// What only the whole of a sheet tells about each of its rows.
#pragma once

#include "records/settings.hpp"
#include "workbook/sheet_reader.hpp"

namespace lkr::cli {

class SheetSurvey {
 public:
  SheetSurvey(Workbook& book, const Sheet& sheet);

  // Mends a row that the reader has just given. The rows must come in order.
  void complete(Record& record, const std::vector<FormulaCell>& formulas);

  // Why the values of formulas may be out of date, if the file gives a reason.
  std::optional<std::string> doubt() const;

 private:
  // The formulas of one column. A program that cannot calculate stores 0 for each.
  struct Formulas {
    Index count = 0, zeros = 0;
    Index last_zeros = 0, last_other_row = 0;
  };
  struct Merged {
    Index last_row = 0;
    std::string text;
  };

  bool ends_uncalculated(const Formulas& column) const;
  void fill_merged_cells(Record& record);

  Workbook& book_;
  std::map<Index, Formulas> formulas_;  // By column.
  bool is_uncalculated_ = false;
  Index header_row_ = 0;
  std::multimap<Index, CellPlace> coming_;  // The last cells of merged ones, by their first rows.
  std::map<Index, Merged> open_;            // By column.
};

}  // namespace lkr::cli
