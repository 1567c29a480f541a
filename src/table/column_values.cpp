#include "table/column_values.hpp"

#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "support/error.hpp"

namespace lkr {
namespace {

Index level_at(const Column& column, Index row, const Texts& levels, const Places& places) {
  const std::string cell = column.text_at(row);
  if (const auto found = places.find(cell); found != places.end()) return found->second;
  // From 2^53 on, identifiers that differ can be the same number.
  if (const auto number = parse_real(cell); number && std::abs(*number) < 0x1p53) {
    const auto is_equal = [&](const std::string& level) { return parse_real(level) == number; };
    if (std::ranges::count_if(levels, is_equal) == 1) {
      return std::ranges::find_if(levels, is_equal) - levels.begin();
    }
  }
  refuse_cell(column, row, ", but its levels are " + cited_list(levels));
}

}  // namespace

void refuse_cell(const Column& column, Index row, std::string_view fault) {
  fail_about({.rows = {row}, .column = column.name}, Status::data, "row ", row + 1, " of column ",
             cited(column.name), " is ", cited(column.text_at(row)), fault);
}

void require_present(const Column& column, Index row, double value) {
  if (!std::isnan(value)) return;
  fail_about({.rows = {row}, .column = column.name}, Status::data, "column ", cited(column.name),
             " is empty or NaN in row ", row + 1, ": mend or remove that row");
}

Vector numbers_with_gaps(const Column& column) {
  Vector numbers = column.values;
  for (Index row = 0; row < length(numbers); ++row) {
    if (std::isnan(numbers[row])) continue;
    if (column.has_texts()) {
      const auto number = parse_real(column.text_at(row));
      if (!number) refuse_cell(column, row, ", which is not a number");
      numbers[row] = *number;
    }
    if (std::isinf(numbers[row])) refuse_cell(column, row, ", which is not a finite number");
  }
  return numbers;
}

Vector input_values(const Column& column, const Texts& levels) {
  Vector values = levels.empty() ? numbers_with_gaps(column) : column.values;
  const Places places = places_of(levels);
  std::unordered_map<double, Index> known;
  for (Index row = 0; row < length(values); ++row) {
    require_present(column, row, values[row]);
    if (levels.empty()) continue;
    const auto [entry, is_new] = known.try_emplace(values[row]);
    if (is_new) entry->second = level_at(column, row, levels, places);
    values[row] = static_cast<double>(entry->second);
  }
  return values;
}

Texts levels_of(const Column& column) {
  if (column.has_texts()) return column.texts;
  std::unordered_set<double> seen;
  Vector distinct;
  for (const double value : numbers_with_gaps(column)) {
    if (!std::isnan(value) && seen.insert(value).second) distinct.push_back(value);
  }
  std::ranges::sort(distinct);
  Texts levels;
  for (const double value : distinct) levels.push_back(level_name_of(value));
  return levels;
}

}  // namespace lkr
