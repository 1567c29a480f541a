// A column's values as a model takes them. Each failure is Status::data, about its row and column.
#pragma once

#include "table/frame.hpp"

namespace lkr {

// The message is "row 3 of column 'a' is 'tin'", and then the fault.
[[noreturn]] void refuse_cell(const Column& column, Index row, std::string_view fault);
void require_present(const Column& column, Index row, double value);

// Finite numbers, and NaN where one is missing. Texts must spell numbers.
Vector numbers_with_gaps(const Column& column);

// An input's values, of which none may be missing. With `levels` they are indices into that list: a
// cell is the level of its name, or else the one level that is the same number.
Vector input_values(const Column& column, const Texts& levels = {});

// The levels that a column has as a category: its texts, or its distinct numbers in rising order.
Texts levels_of(const Column& column);

}  // namespace lkr
