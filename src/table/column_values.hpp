// A column's values as a model takes them. Each failure is Status::data, about its row and column.
#pragma once

#include "table/frame.hpp"

namespace lkr {

// Finite numbers, and NaN where one is missing. Texts must spell numbers.
Vector numbers_with_gaps(const Column& column);

// An input's values, of which none may be missing. With `levels` they are indices into that list: a
// cell is the level of its name, or else the one level that is the same number.
Vector input_values(const Column& column, const Texts& levels = {});

// The levels that a column has as a category: its texts, or its distinct numbers in rising order.
Texts levels_of(const Column& column);

}  // namespace lkr
