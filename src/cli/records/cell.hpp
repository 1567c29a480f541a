// What one cell of a table holds.
#pragma once

#include <optional>
#include <string_view>

namespace lkr::cli {

struct Number {
  double value = 0;         // Infinite where it is too large for a double.
  bool is_grouped = false;  // The other mark stood between its thousands.
};

// Reads a number whose decimal mark is '.' or ','. Its thousands may be grouped by the other mark,
// by spaces or by apostrophes, and its exponent may be written in any of Fortran's ways.
std::optional<Number> parse_number(std::string_view cell, char decimal_mark);

// 71.1% is 0.711.
std::optional<Number> parse_percentage(std::string_view cell, char decimal_mark);

// TRUE is 1 and FALSE is 0, in any case.
std::optional<double> parse_truth(std::string_view cell);

// Under either decimal mark.
bool is_number(std::string_view cell);
bool is_percentage(std::string_view cell);
bool is_whole_number(std::string_view cell);

// A number, a percentage, or a formula that should have given one.
bool is_value(std::string_view cell);

// Empty, or one of the ways to write "no value": NA, NaN, null, a dash, #DIV/0! and so on.
bool is_missing(std::string_view cell);
bool is_spreadsheet_error(std::string_view cell);

inline bool is_text(std::string_view cell) { return !is_number(cell) && !is_missing(cell); }

}  // namespace lkr::cli
