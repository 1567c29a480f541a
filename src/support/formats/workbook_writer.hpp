// Writes an .xlsx workbook, cell by cell. Only the bytes of its archive are held in memory.
#pragma once

#include <optional>
#include <vector>

#include "support/formats/zip_writer.hpp"

namespace lkr::formats {

// The size of Excel's grid and cells. More throws TooLarge, since Excel would drop it.
constexpr std::int64_t kExcelRows = 1'048'576;
constexpr std::int64_t kExcelColumns = 16'384;
constexpr std::int64_t kExcelCharacters = 32'767;
constexpr std::int64_t kExcelFormulaCharacters = 8'192;

// "A" for column 0.
std::string column_letters(std::int64_t column);

struct SheetLayout {
  // Cells that offer the values of a range, as "A2:A9" and "Lists!$A$1:$A$3".
  struct Choice {
    std::string cells, values;
  };

  bool keeps_header_in_view = false;
  std::vector<int> widths = {};  // Of the first columns, in characters.
  std::vector<Choice> choices = {};
};

class WorkbookWriter {
 public:
  explicit WorkbookWriter(Deflate deflate = {}) : zip_(std::move(deflate)) {}

  // The cells that follow go to this sheet.
  void add_sheet(const std::string& name, SheetLayout layout = {});

  // A number that is not finite becomes the error #NUM!.
  void add_number(double value);

  // It stays text, even if it looks like a number or a formula. Empty text leaves the cell empty.
  void add_text(std::string_view text);

  // The formula has no leading =. `result` is what it gives now, and nothing stands for "".
  void add_formula(std::string_view formula, std::optional<double> result);
  void end_row();

  // The bytes of the file.
  std::string finish();

 private:
  void add_part(const std::string& path, const std::string& xml);
  void add_cell(const std::string& type, const std::string& content);
  void add_result(const std::string& formula, double value);
  void end_sheet();

  ZipWriter zip_;
  std::vector<std::string> sheets_;
  SheetLayout layout_;
  std::string cells_;  // Of the present row.
  std::int64_t row_ = 1, column_ = 0;
};

}  // namespace lkr::formats
