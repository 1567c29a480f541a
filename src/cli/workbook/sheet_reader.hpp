// Reads the rows of a sheet, with each cell as the text that a CSV file would have for it.
#pragma once

#include "records/record.hpp"
#include "workbook/cell_place.hpp"
#include "workbook/workbook.hpp"

namespace lkr::cli {

class SheetReader {
 public:
  // With `distrusts_zeros`, a formula whose stored value is 0 counts as not worked out.
  SheetReader(Workbook& book, const Sheet& sheet, char decimal_mark, bool distrusts_zeros = false);

  // The next row that the file has. It leaves out empty rows as it pleases.
  bool next(Record& record);

  // So far. Some programs store 0 for every formula that they write.
  bool all_formulas_are_zero() const { return formulas_ > 0 && zero_formulas_ == formulas_; }

 private:
  void read_cell(const XmlTag& start, Index& column, Record& record);
  std::string cell_text(std::string_view type, Index style, std::string value) const;

  Workbook& book_;
  XmlReader xml_;
  char decimal_mark_;
  bool distrusts_zeros_;
  Index row_ = 0, formulas_ = 0, zero_formulas_ = 0;
};

}  // namespace lkr::cli
