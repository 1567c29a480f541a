#include "workbook/formula.hpp"

#include <algorithm>
#include <array>

#include "records/cell_place.hpp"

namespace lkr::cli {
namespace {

bool sums_up_cells(std::string_view function) {
  constexpr auto kFamilies = std::to_array<std::string_view>(
      {"SUM",   "SUBTOTAL",   "AGGREGATE", "AVE",     "MEDIAN",  "MODE",     "MIN",
       "MAX",   "LARGE",      "SMALL",     "COUNT",   "ROWS",    "STDEV",    "VAR",
       "DEVSQ", "PERCENTILE", "QUARTILE",  "GEOMEAN", "HARMEAN", "TRIMMEAN", "SKEW",
       "KURT",  "CORREL",     "PEARSON",   "COVAR",   "RSQ",     "SLOPE",    "INTERCEPT"});
  if (function.starts_with("_xlfn.")) function.remove_prefix(6);
  return std::ranges::any_of(kFamilies, [&](auto family) { return function.starts_with(family); });
}

bool ends_word(char c) {
  return std::string_view("+-*/^&=<>%(),;{}[] \"'").find(c) != std::string::npos;
}

// The functions and references of a formula. Quoted text and other sheets' cells are passed over.
struct Mentions {
  bool sums_up = false;
  bool has_table_column = false;
  std::vector<CellRange> ranges;
};

Mentions mentions_in(std::string_view formula) {
  Mentions found;
  const bool means_own_row =
      formula.find('@') != std::string::npos || formula.find("#This Row") != std::string::npos;
  while (!formula.empty()) {
    const char first = formula[0];
    std::size_t length = std::ranges::find_if(formula, ends_word) - formula.begin();
    if (first == '"' || first == '\'' || first == '[') {
      length = std::min(formula.find(first == '[' ? ']' : first, 1), formula.size() - 1) + 1;
      found.has_table_column = found.has_table_column || (first == '[' && !means_own_row);
    } else if (length < formula.size() && formula[length] == '(') {
      found.sums_up = found.sums_up || sums_up_cells(formula.substr(0, length));
    } else if (const std::string word = replaced(std::string(formula.substr(0, length)), "$", "");
               word.find('!') == std::string::npos) {
      const CellRange range = cell_range(word);
      const bool is_whole_column = range.first.row == 0 && word.find(':') != std::string::npos;
      if (range.first.column >= 0 && (range.first.row > 0 || is_whole_column)) {
        found.ranges.push_back(range);
      }
    }
    formula.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return found;
}

}  // namespace

bool is_statistic(std::string_view formula, const FormulaSetting& setting) {
  const Mentions found = mentions_in(formula);
  const auto is_other_rows = [&](const CellRange& range) {
    return range.first.row == 0 ||
           (range.first.row < range.last.row && !range.has_row(setting.row));
  };
  if (found.sums_up && (std::ranges::any_of(found.ranges, is_other_rows) ||
                        (found.has_table_column && setting.sheet_has_table))) {
    return true;
  }
  return !found.ranges.empty() && std::ranges::all_of(found.ranges, [&](const CellRange& range) {
    return setting.summary_rows.contains(range.first.row);
  });
}

}  // namespace lkr::cli
