// What held-out rows show of a member: its score in a blend, and how wide its intervals must be.
#pragma once

#include "fit/members/tuning.hpp"
#include "trend/kriging.hpp"

namespace lkr {

// Logs of expected squared errors, in the caller's units over the response's half range.
struct Scores {
  double inside = 0;
  double between_levels = 0;  // Equal to that unless the design is a grid.
  Vector losses = {};         // The CRPS of each held-out row or run, in those units.
  double optimism = 0;        // The part of both that optimism_of() gave.
  bool is_from_rows = true;   // If not, new points lie between a grid's levels or in holes.
};

// The name of a member that is a straight line from a cheaper level.
constexpr const char* kLineFromCheaper = "cheaper level";

// The log of the ratio by which the member's squared held-out errors on so many rows are too small.
// They may count as fewer against its terms.
double optimism_of(const Member& member, Index rows, std::optional<Index> rows_for_terms = {});

// Scores the member, and calibrates it unless the caller fixed its variance.
Scores calibrate(const Problem& problem, Member& member, const Context& context);

// Part of a member's optimism shows as disagreement with the others. The more weight it has, the
// more of that part it must allow for itself.
void allow_for_weight(Member& member, const Scores& scores, double weight);

}  // namespace lkr
