// A response that cannot pass a floor or a ceiling.
#pragma once

#include "fit/forms/censoring.hpp"

namespace lkr {

// The least and the greatest response, each where so many runs share it that it cannot be chance.
// The others are infinite.
Range limits_shown_by(const Table& table);

// The table with its responses moved onto the limits that they pass.
Table within_limits(Table table, const Range& limits);

// Throws Status::data, naming the row, for a run that is farther past a limit than a noise of that
// sd can explain. Gives a note if some run is past one at all.
Texts check_overshoot(const Table& table, const Range& limits, double noise_sd);

// The typical sd of its noise, which is 0 if it has none.
double usual_noise_sd(const Predictor& predictor, const Context& context);

// The best of the `smooth` fit cut off at the limits, and fits in which a run on a limit may lie
// beyond it. `smooth` is of the table within the limits.
Candidate best_within(const Subject& subject, const Range& limits, bool were_found,
                      const Candidate& smooth, const Context& context);

// The same with the subject's rows from `first` on. Nothing if they pass a limit that was found.
std::optional<Fit> grown_within(const Subject& subject, const Transform& transform, Texts notes,
                                Index first, const Context& context);

}  // namespace lkr
