#pragma once

#include <algorithm>
#include <cmath>

namespace lkr {

// The step of a central difference at x. `span` is a typical distance, or 0 if none is known.
inline double difference_step(double x, double span) {
  // About the cube root of the machine epsilon, which balances truncation against rounding.
  constexpr double kRelativeStep = 6e-6;
  if (!(span > 0)) span = std::max(1.0, std::abs(x));
  return std::max(kRelativeStep * span, 1e-15 * std::abs(x));
}

}  // namespace lkr
