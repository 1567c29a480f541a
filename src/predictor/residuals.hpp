// Errors of held-out predictions, in the caller's units.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// One for each of the caller's rows.
struct Residuals {
  Vector values;
  Vector deviations;
  double q2 = 0;
};

// 1 - mean(residual^2) / var(y), where NaN stands for an unknown one of either; NaN for a flat y.
double q2_of(ConstSpan residuals, ConstSpan y);

}  // namespace lkr
