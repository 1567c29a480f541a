// Reads the rows of a sheet, with each cell as the text that a CSV file would have for it.
#pragma once

#include <optional>
#include <set>

#include "records/record.hpp"
#include "workbook/workbook.hpp"

namespace lkr::cli {

struct FormulaCell {
  Index column = 0;
  std::string text;  // With its =.
  bool is_stored_as_zero = false;
};

class SheetReader {
 public:
  SheetReader(Workbook& book, const Sheet& sheet, char decimal_mark = '.');

  // The next row that the file has. It leaves out empty rows as it pleases.
  bool next(Record& record);

  // Of that row.
  const std::vector<FormulaCell>& formulas() const { return formulas_; }

  // They follow the last row.
  const std::vector<CellRange>& merged_cells() const { return merged_; }
  const std::vector<TablePart>& tables() const { return tables_; }

 private:
  enum class CellKind { empty, text, number, formula, statistic };

  void read_cell(const XmlTag& start, Index& column, Record& record);
  std::string cell_text(std::string_view type, Index style, std::string value) const;
  CellKind formula_kind(const std::string& formula, Index shared_index);
  void find_summary(Record& record);

  Workbook& book_;
  std::vector<TablePart> tables_;
  XmlReader xml_;
  char decimal_mark_;
  Index row_ = 0;
  std::vector<CellKind> kinds_;
  std::vector<FormulaCell> formulas_;
  std::vector<CellRange> merged_;
  std::set<Index> summary_rows_;
  std::map<Index, CellKind> shared_formulas_;  // Only the first cell of each has its text.
};

}  // namespace lkr::cli
