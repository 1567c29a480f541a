// Which form a response takes: smooth real numbers, numbers within limits, two regimes, trials or
// counts.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

// `given` are the caller's limits for this response.
Fit fit_best_form(const Subject& subject, const std::optional<Range>& given,
                  const Context& context);

// The same form with the same parameters, for a subject whose rows begin with its own. Nothing if
// the further rows rule that form out.
std::optional<Fit> grow_form(const Subject& subject, const Fit& before, const Context& context);

// Whether these values are plainly trials: all 0 or 1, and not all the same.
bool are_trials(ConstSpan y);

}  // namespace lkr
