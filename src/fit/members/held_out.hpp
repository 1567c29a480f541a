// Which rows are held out to judge a member, and what it misses of them.
#pragma once

#include "trend/problem.hpp"

namespace lkr {

// Of a large table. They fix a factor on the sd to about 5%.
constexpr Index kCalibrationSample = 500;

// On the member's response axis.
struct Trial {
  Indices rows;
  HeldOut found;
};

// Whether only a sample of the rows is held out.
bool is_sampled(const Problem& problem);

// The same rows for every member, so that their misses can be compared and blended. The steps of
// a run are left out together. A cluster counts as one row, and is left out whole.
Trial held_out_rows(const Problem& problem, const Member& member, const Context& context);

// On the member's axis, and in the caller's units over its scale. A row that cannot be predicted
// counts as missed by half the range.
std::pair<Vector, Vector> misses_of(const Member& member, const Trial& held);

// Their mean size, which unlike a mean square lets no one row decide.
double typical_miss(ConstSpan misses);

// For each feature, the squared error midway between two levels of a grid.
Vector level_errors(const Problem& problem, const Member& member, const Context& context);

// Whether it is a large table in few inputs; and whether its rows also leave a part of their box
// empty.
bool has_close_rows(const Problem& problem);
bool has_holes(const Problem& problem);

// The log of the squared error in the middle of such a table's holes.
double score_in_holes(const Member& member, const Context& context);

}  // namespace lkr
