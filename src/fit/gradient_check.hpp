// Which of the caller's gradients a fit can use.
#pragma once

#include "data/training.hpp"

namespace lkr {

// An exact solve holds this many values and derivatives in a few seconds.
constexpr Index kMostRowsWithGradients = 1600;

// Marks as unknown the derivatives by a category, any column that contradicts the values, and what
// an exact solve cannot hold, if there is to be one. It adds a note for each of the last two.
void screen_gradients(Table& table, const Variables& inputs, bool is_solved_exactly, Texts& notes);

}  // namespace lkr
