#include "workbook/sheet_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "records/cell.hpp"
#include "workbook/dates.hpp"
#include "workbook/formula.hpp"

namespace lkr::cli {
namespace {

// The size of Excel's grid. Other programs may write more rows.
constexpr Index kSheetColumns = 16'384;
constexpr Index kSheetRows = Index{1} << 24;

}  // namespace

SheetReader::SheetReader(Workbook& book, const Sheet& sheet, char decimal_mark)
    : book_(book),
      tables_(book.tables_of(sheet)),
      xml_(book.archive(), sheet.part),
      decimal_mark_(decimal_mark) {}

bool SheetReader::next(Record& record) {
  const XmlTag* tag = xml_.next();
  for (; tag != nullptr && !tag->starts("row"); tag = xml_.next()) {
    if (tag->starts("mergeCell")) merged_.push_back(cell_range(tag->attribute("ref")));
  }
  if (tag == nullptr) return false;
  const Index row = tag->whole_number("r", row_ + 1);
  if (row <= row_ || row > kSheetRows) book_.archive().refuse("its rows are out of order");
  record.line = row_ = row;
  record.cells.clear();
  kinds_.clear();
  formulas_.clear();
  Index column = -1;
  for (tag = xml_.next(); tag != nullptr && !tag->ends("row"); tag = xml_.next()) {
    if (tag->starts("c")) read_cell(*tag, column, record);
  }
  record.is_header = !kinds_.empty() && std::ranges::count(kinds_, CellKind::number) == 0;
  find_summary(record);
  return true;
}

// A row with a typed number is a run, even if some of its cells are the means of others.
void SheetReader::find_summary(Record& record) {
  const auto count = [this](CellKind kind) { return std::ranges::count(kinds_, kind); };
  bool is_total_row = false;
  for (const TablePart& table : tables_) {
    if (!table.has_totals || table.cells.last.row != row_) continue;
    is_total_row = true;
    for (Index j = 0; j < std::ssize(kinds_); ++j) {
      if (table.cells.has_column(j)) kinds_[j] = CellKind::statistic;
    }
  }
  // Each statistic may have a label, and one of them a unit too. More text than that is a header.
  const Index statistics = count(CellKind::statistic);
  record.is_summary = statistics > 0 && count(CellKind::number) == 0 &&
                      statistics >= count(CellKind::formula) &&
                      statistics + 1 >= count(CellKind::text);
  if (record.is_summary) {
    summary_rows_.insert(row_);
  } else if (is_total_row) {
    // Another table or some constants share the row.
    for (Index j = 0; j < std::ssize(kinds_); ++j) {
      if (kinds_[j] == CellKind::statistic) record.cells[j].clear();
    }
  }
}

SheetReader::CellKind SheetReader::formula_kind(const std::string& formula, Index shared_index) {
  if (const auto first = shared_formulas_.find(shared_index);
      formula.empty() && first != shared_formulas_.end()) {
    return first->second;
  }
  const CellKind kind = is_statistic(formula, {row_, summary_rows_, !tables_.empty()})
                            ? CellKind::statistic
                            : CellKind::formula;
  if (shared_index >= 0) shared_formulas_[shared_index] = kind;
  return kind;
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
  Index shared_index = -1;
  for (const XmlTag* tag = xml_.next(); tag != nullptr && !tag->ends("c"); tag = xml_.next()) {
    if (tag->starts("f")) shared_index = tag->whole_number("si", -1);
    if (tag->ends("f")) formula = tag->text;
    if (tag->ends("v")) value = tag->text;
    if (tag->starts("is")) value = read_rich_text(xml_, "is");
  }
  const bool has_value = value && (!value->empty() || type == "str");
  const std::string text = has_value ? cell_text(type, style, *value)
                           : formula ? '=' + *formula
                                     : "";
  if (trimmed(text).empty()) return;

  // A few bytes may stand for a long shared string, or skip thousands of cells.
  book_.archive().count_unpacked((type == "s" ? text.size() : 0) +
                                 8 * (column - std::ssize(record.cells)));
  record.cells.resize(column);
  record.cells.emplace_back(trimmed(text));
  kinds_.resize(column, CellKind::empty);
  kinds_.push_back(formula && type != "str" ? formula_kind(*formula, shared_index)
                   : (type.empty() || type == "n") && is_number(record.cells.back())
                       ? CellKind::number
                       : CellKind::text);
  if (formula) formulas_.push_back({column, '=' + *formula, value == "0"});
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
  if (is_date || value.size() > 16 || value.find('E') != std::string::npos) {
    const std::optional<Number> number = parse_number(trimmed(value), '.');
    if (number && is_date) return date_text(number->value, book_.counts_from_1904());
    if (number && std::isfinite(number->value) && !is_whole_number(value))
      value = exact(number->value);
  }
  std::replace(value.begin(), value.end(), '.', decimal_mark_);
  return value;
}

}  // namespace lkr::cli
