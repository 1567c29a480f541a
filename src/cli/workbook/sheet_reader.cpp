#include "workbook/sheet_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "records/cell.hpp"
#include "workbook/dates.hpp"

namespace lkr::cli {
namespace {

// The size of Excel's grid. Other programs may write more rows.
constexpr Index kSheetColumns = 16'384;
constexpr Index kSheetRows = Index{1} << 24;

}  // namespace

SheetReader::SheetReader(Workbook& book, const Sheet& sheet, char decimal_mark,
                         bool distrusts_zeros)
    : book_(book),
      xml_(book.archive(), sheet.part),
      decimal_mark_(decimal_mark),
      distrusts_zeros_(distrusts_zeros) {}

bool SheetReader::next(Record& record) {
  const XmlTag* tag = xml_.next();
  while (tag != nullptr && !tag->starts("row")) tag = xml_.next();
  if (tag == nullptr) return false;
  const Index row = tag->whole_number("r", row_ + 1);
  if (row <= row_ || row > kSheetRows) book_.archive().refuse("its rows are out of order");
  record.line = row_ = row;
  record.cells.clear();
  Index column = -1;
  for (tag = xml_.next(); tag != nullptr && !tag->ends("row"); tag = xml_.next()) {
    if (tag->starts("c")) read_cell(*tag, column, record);
  }
  return true;
}

void SheetReader::read_cell(const XmlTag& start, Index& column, Record& record) {
  const Index before = column;
  column = start.attribute("r").empty() ? column + 1 : cell_place(start.attribute("r")).column;
  if (column <= before || column >= kSheetColumns) {
    book_.archive().refuse(concat("the cells of row ", row_, " are out of order"));
  }
  const std::string type(start.attribute("t"));
  const Index style = start.whole_number("s", 0);
  std::optional<std::string> formula, value;
  for (const XmlTag* tag = xml_.next(); tag != nullptr && !tag->ends("c"); tag = xml_.next()) {
    if (tag->ends("f")) formula = tag->text;
    if (tag->ends("v")) value = tag->text;
    if (tag->starts("is")) value = read_rich_text(xml_, "is");
  }
  formulas_ += formula ? 1 : 0;
  zero_formulas_ += formula && value == "0" ? 1 : 0;
  const bool has_value =
      value && (!value->empty() || type == "str") && !(formula && distrusts_zeros_ && value == "0");
  const std::string text = has_value ? cell_text(type, style, *value)
                           : formula ? '=' + *formula
                                     : "";
  if (trimmed(text).empty()) return;

  // A few bytes may stand for a long shared string, or skip thousands of cells.
  book_.archive().count_unpacked((type == "s" ? text.size() : 0) +
                                 8 * (column - std::ssize(record.cells)));
  record.cells.resize(column);
  record.cells.emplace_back(trimmed(text));
}

std::string SheetReader::cell_text(std::string_view type, Index style, std::string value) const {
  if (type == "s") {
    Index index = -1;
    std::from_chars(value.data(), value.data() + value.size(), index);
    return std::string(book_.shared_string(index));
  }
  if (type == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
  if (type == "e") return is_spreadsheet_error(value) ? value : "#VALUE!";
  if (!type.empty() && type != "n") return value;

  // A percentage is stored as the fraction that it means. Excel writes 0.1 with 17 digits.
  const bool is_date = book_.is_date_style(style);
  if (is_date || value.size() > 16) {
    const std::optional<Number> number = parse_number(trimmed(value), '.');
    if (number && is_date) return date_text(number->value, book_.counts_from_1904());
    if (number && std::isfinite(number->value) && !is_whole_number(value))
      value = exact(number->value);
  }
  std::replace(value.begin(), value.end(), '.', decimal_mark_);
  return value;
}

}  // namespace lkr::cli
