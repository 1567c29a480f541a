#include "storage/columns.hpp"

#include <cmath>

#include "support/memory.hpp"

namespace lkr {

bool ColumnWriter::IsBefore::operator()(ConstSpan first, ConstSpan second) const {
  return std::ranges::lexicographical_compare(
      first, second, [](double a, double b) { return a < b || (std::isnan(b) && !std::isnan(a)); });
}

Index ColumnWriter::number_of(ConstSpan column) {
  const auto [known, is_new] = numbers_.try_emplace(column, length(columns_));
  if (is_new) columns_.push_back(column);
  return known->second;
}

void ColumnWriter::field(std::string_view key, ConstSpan column) {
  if (!column.empty()) out_.key(key).value(number_of(column));
}

void ColumnWriter::field(std::string_view key, const Matrix& table) {
  if (table.rows() == 0) return;
  out_.key(key).list(first_indices(table.cols()),
                     [&](Index k) { out_.value(number_of(table.col(k))); });
}

void ColumnWriter::write_all() {
  out_.list(columns_, [&](ConstSpan column) { out_.list(column); });
}

Index ColumnReader::rows_of(const Json& table) const {
  return table.size() == 0 ? 0 : columns_[table.items()[0].integer(0, length(columns_) - 1)].size();
}

Vector ColumnReader::read(const Json& number, Index rows, Unknowns unknowns) const {
  const Json& column = columns_[number.integer(0, length(columns_) - 1)];
  if (column.size() != rows)
    number.refuse(concat("has a column of ", counted(column.size(), "row"), ", not ", rows));
  Vector values = column.reals_or_unknown();
  if (unknowns == Unknowns::refused &&
      std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
    number.refuse("lacks a value");
  return values;
}

Vector ColumnReader::column(const Json& in, std::string_view key, Index rows,
                            Unknowns unknowns) const {
  return in.has(key) ? read(in[key], rows, unknowns) : Vector();
}

Matrix ColumnReader::table(const Json& in, std::string_view key, Index rows, Index cols,
                           Unknowns unknowns) const {
  if (!in.has(key)) return {};
  const std::vector<Json>& numbers = in[key].items(cols);
  require_memory(8 * static_cast<double>(rows) * static_cast<double>(cols),
                 concat("a model of ", counted(rows, "row")));
  Matrix table = Matrix::unset(rows, cols);
  for (Index k = 0; k < cols; ++k)
    std::ranges::copy(read(numbers[k], rows, unknowns), table.col(k).begin());
  return table;
}

}  // namespace lkr
