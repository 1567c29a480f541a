#include "table/column_values.hpp"

#include <cmath>
#include <set>

#include "support/error.hpp"

namespace lkr {
namespace {

template <class... Parts>
[[noreturn]] void refuse_cell(const Column& column, Index row, std::string_view is,
                              const Parts&... parts) {
  fail_about({.rows = {row}, .column = column.name}, Status::data, "column ", cited(column.name),
             " is ", is, " in row ", row + 1, " (counting from 1)", parts...);
}

Index level_at(const Column& column, Index row, const Texts& levels) {
  constexpr Index kMostListed = 12;
  const std::string cell = column.text_at(row);
  if (const auto found = std::ranges::find(levels, cell); found != levels.end()) {
    return found - levels.begin();
  }
  // From 2^53 on, identifiers that differ can be the same number.
  if (const auto number = parse_real(cell); number && std::abs(*number) < 0x1p53) {
    const auto is_equal = [&](const std::string& level) { return parse_real(level) == number; };
    if (std::ranges::count_if(levels, is_equal) == 1) {
      return std::ranges::find_if(levels, is_equal) - levels.begin();
    }
  }
  Texts listed;
  for (Index k = 0; k < std::min(length(levels), kMostListed); ++k)
    listed.push_back(cited(levels[k]));
  refuse_cell(column, row, cited(cell), ", which is none of its levels: ", join(listed, ", "),
              length(levels) > kMostListed ? ", ..." : "");
}

}  // namespace

Vector numbers_with_gaps(const Column& column) {
  Vector numbers = column.values;
  for (Index row = 0; row < length(numbers); ++row) {
    if (std::isnan(numbers[row])) continue;
    if (column.has_texts()) {
      const auto number = parse_real(column.text_at(row));
      if (!number) refuse_cell(column, row, cited(column.text_at(row)), ", but must be a number");
      numbers[row] = *number;
    }
    if (std::isinf(numbers[row])) refuse_cell(column, row, "infinite", ": mend or remove that row");
  }
  return numbers;
}

Vector input_values(const Column& column, const Texts& levels) {
  Vector values = levels.empty() ? numbers_with_gaps(column) : column.values;
  std::map<double, Index> known;
  for (Index row = 0; row < length(values); ++row) {
    if (std::isnan(values[row])) refuse_cell(column, row, "missing", ": mend or remove that row");
    if (levels.empty()) continue;
    const auto [entry, is_new] = known.try_emplace(values[row]);
    if (is_new) entry->second = level_at(column, row, levels);
    values[row] = static_cast<double>(entry->second);
  }
  return values;
}

Texts levels_of(const Column& column) {
  if (column.has_texts()) return column.texts;
  const Vector values = input_values(column);
  Texts levels;
  for (const double value : std::set(values.begin(), values.end()))
    levels.push_back(level_name_of(value));
  return levels;
}

}  // namespace lkr
