// A model's watch on its new runs. Each is predicted before it is added, and its error over its sd
// goes to Page's (1954) CUSUM test for an sd that is too small. The same test sees runs that lie
// far from the model's own, and curves that a reduced basis cannot hold.
//
// An alarm makes the model wary. From then on its variance is scaled by its mean squared
// standardised error on recent runs (Dawid 1984), it grows outside the ranges of the runs, and the
// model is due to be fitted again whenever its runs have grown by an eighth.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// The set's watch, begun if it has not been.
Watch watch_of(const ResponseSet& set);

// Counts the new runs, and tests where they lie.
void watch_inputs(const ResponseSet& before, const Matrix& x, Watch& watch);

// Records how `before` did on new runs of its best level. `after` has them, and only saves work.
void watch_errors(const ResponseSet& before, const ResponseSet& after, Dataset best, Watch& watch,
                  const Context& context);

// Whether a model that now has so many runs should be fitted again.
bool is_due(const Watch& watch, Index runs);

// Whether the period's errors say how a new fit will do on the next run. They do not if one batch
// of runs made up the period, or if no widening could cover them.
bool are_errors_telling(const Watch& watch, Index last_batch);

// For a model that was just fitted, or was due to be.
void begin_period(const ResponseSet& set, bool keeps_errors, Watch& watch);

// The set with that watch, and with the sd and the warning that it calls for.
ResponseSet under_watch(ResponseSet set, Watch watch);

}  // namespace lkr
