// What held-out rows show of a member: its score in a blend, and how wide its intervals must be.
#pragma once

#include "fit/tuning.hpp"
#include "trend/problem.hpp"

namespace lkr {

// Logs of expected squared errors, in the caller's units over the response's half range.
struct Scores {
  double inside = 0;
  double between_levels = 0;  // Equal to that unless the design is a grid.
  Vector misses = {};         // Of each held-out row, in those units.
};

// Whether it is a large table in few inputs, which predicts from the nearest rows.
bool may_have_holes(const Problem& problem);

// Their mean size, which unlike a mean square lets no one row decide.
double typical_miss(ConstSpan misses);

// The log of the ratio by which the member's squared leave-one-out errors on so many rows are too
// small.
double optimism_of(const Member& member, Index rows);

// Calibrates the member, unless the caller fixed its variance. A cluster counts as one row, and is
// left out whole.
Scores calibrate(const Problem& problem, Member& member, const Context& context);

// The same, with a widening other than that of the problem's method.
Scores calibrate(const Problem& problem, Member& member, tuning::Widening widening,
                 const Context& context);

}  // namespace lkr
