// Where the runs lie against a floor or a ceiling.
#pragma once

#include "fit/forms/censoring.hpp"

namespace lkr {

constexpr Index kLeastRunsOnLimit = 5;

double spread_of(const Table& table);  // Of its responses.

// -1 for a run on the floor or under it, 1 for one on the ceiling or over it, and else 0. Rounding
// is judged by the `spread` of the responses.
int limit_side(const Range& limits, double response, double spread);

// How far a response is past a limit, and the sd of the noise that would carry the runs so far.
double overshoot_of(const Range& limits, double response);
double overshoot_sd_of(const Table& table, const Range& limits);

// The least and the greatest response, each where so many runs share it that it cannot be chance.
// The others are infinite.
Range limits_shown_by(const Table& table);

// The table with its responses moved onto the limits that they pass.
Table within_limits(Table table, const Range& limits);

// Throws Status::data, naming the row, for a run that is farther past a limit than a noise of that
// sd can explain. Gives a note if some run is past one at all.
Texts check_overshoot(const Table& table, const Range& limits, double noise_sd);

// The table in the latent variable, with a bound for each run on a limit.
struct LatentRuns {
  Table table;
  Indices free_rows;
  std::vector<Bound> bounds;

  LatentRuns(Table runs, const ResponseMap& map);
};

}  // namespace lkr
