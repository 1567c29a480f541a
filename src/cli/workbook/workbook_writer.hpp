// Writes an .xlsx workbook, cell by cell. Only its packed bytes are held in memory.
#pragma once

#include <memory>

#include "text/text.hpp"

namespace lkr::cli {

// The size of Excel's grid and cells. More is refused, since Excel would drop it.
constexpr Index kExcelRows = 1'048'576;
constexpr Index kExcelColumns = 16'384;
constexpr Index kExcelCharacters = 32'767;

class WorkbookWriter {
 public:
  WorkbookWriter();
  ~WorkbookWriter();

  // The cells that follow go to this sheet.
  void add_sheet(const std::string& name);

  // A number that is not finite becomes the error #NUM!.
  void add_number(double value);

  // It stays text, even if it looks like a number or a formula. Empty text leaves the cell empty.
  void add_text(std::string_view text);
  void end_row();

  // The bytes of the file.
  std::string finish();

 private:
  class Zip;

  void add_cell(std::string_view type, std::string_view content);
  void end_sheet();

  std::unique_ptr<Zip> zip_;
  Texts sheets_;
  std::string cells_;  // Of the present row.
  Index row_ = 1, column_ = 0;
};

}  // namespace lkr::cli
