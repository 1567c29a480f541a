// What held-out rows show of a member: its score in a blend, and how wide its intervals must be.
#pragma once

#include "fit/members/tuning.hpp"
#include "trend/kriging.hpp"

namespace lkr {

// Logs of expected squared errors, in the caller's units over the response's half range.
struct Scores {
  double inside = 0;
  double between_levels = 0;  // Equal to that unless the design is a grid.
  Vector misses = {};         // Of each held-out row, in those units.
};

// The log of the ratio by which the member's squared leave-one-out errors on so many rows are too
// small.
double optimism_of(const Member& member, Index rows);

// Scores the member, and calibrates it unless the caller fixed its variance.
Scores calibrate(const Problem& problem, Member& member, tuning::Widening widening,
                 const Context& context);

}  // namespace lkr
