#include "export/calculation.hpp"

#include <cmath>

#include "support/error.hpp"
#include "support/formats/workbook_writer.hpp"

namespace lkr::exporting {

std::string Calculation::reference_to(Index column) const {
  return concat('$', formats::column_letters(first_column_ + column), kThisRow);
}

void Calculation::require_room(Index cells) const {
  if (cells_ + cells <= most_cells_) return;
  fail(Status::limit, "the workbook would have more than ", most_cells_,
       " cells, which is the limit. Export the model as C, or fewer responses at a time");
}

Formula Calculation::cell(const Formula& formula) {
  const bool is_cell = formula.text.starts_with('$');
  return is_cell ? formula : Formula{row({formula}), formula.value};
}

std::string Calculation::row(const Formulas& formulas) {
  std::string key;
  for (const Formula& formula : formulas) key += formula.text + ';';
  std::string& range = known_[key];
  if (!range.empty()) return range;
  require_room(rows_ * length(formulas));
  cells_ += rows_ * length(formulas);
  range = reference_to(length(columns_));
  columns_.insert(columns_.end(), formulas.begin(), formulas.end());
  if (length(formulas) > 1) range += ':' + reference_to(length(columns_) - 1);
  return range;
}

// A table's label is in the first column.
std::string Calculation::table(DataTable table) {
  const Index rows = table.rows();
  const Index columns = std::max<Index>(table.numbers.cols(), 1);
  require_room(rows * columns);
  cells_ += rows * columns;
  tables_.push_back(std::move(table));
  std::string range = concat(kDataSheet, "!$B$", table_rows_ + 1);
  table_rows_ += rows;
  if (rows * columns > 1) range += concat(":$", formats::column_letters(columns), '$', table_rows_);
  return range;
}

std::string Calculation::table(std::string label, ConstView numbers) {
  return table({std::move(label), Matrix(numbers)});
}

std::string Calculation::ones(Index rows) {
  std::string& range = known_[concat("ones ", rows)];
  if (range.empty()) range = table("ones", as_const_column(Vector(rows, 1)));
  return range;
}

std::string Calculation::number(double value) {
  std::string digits = format_exact(value);
  if (std::abs(value) < 1e15 && digits.size() <= 15 && digits.find('e') == std::string::npos) {
    return std::signbit(value) ? concat('(', digits, ')') : digits;
  }
  std::string& place = known_[digits];
  if (place.empty()) place = table("constant", as_const_column({&value, 1}));
  return place;
}

}  // namespace lkr::exporting
