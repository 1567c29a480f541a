// BFGS in the unit cube, for a function without derivatives that is cheaper at several points at
// once. Each step costs two batches: differences, and a ladder of step lengths.
#pragma once

#include <functional>

#include "support/matrix.hpp"
#include "support/progress.hpp"

namespace lkr {

// Points are columns. A point to avoid has the value infinity.
using BatchObjective = std::function<void(ConstView points, Span values)>;

constexpr Index kStepLengthsTried = 8;
constexpr Index evaluations_per_step(Index size) { return 2 * size + kStepLengthsTried; }

// A smooth function takes half as many points: one-sided differences, and only the longer steps
// unless they gain nothing. A creased one, or a least value to many digits, needs them all.
enum class Care { quick, thorough };

// Improves x in place and returns the value there. Ends when a step gains less than `tolerance`.
double descend(const BatchObjective& objective, Span x, Index max_steps, double tolerance,
               const Context& context, Care care = Care::thorough);

}  // namespace lkr
