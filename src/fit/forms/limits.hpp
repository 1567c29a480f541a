// A response that cannot pass a floor or a ceiling.
#pragma once

#include "fit/forms/limit_runs.hpp"

namespace lkr {

// The typical sd of its noise, which is 0 if it has none.
double usual_noise_sd(const Predictor& predictor, const Context& context);

// The best of the `smooth` fit cut off at the limits, a fit in which a run on a limit may lie
// beyond it, and one in which the response jumps off the limit. `smooth` is of the table within the
// limits.
Candidate best_within(const Subject& subject, const Range& limits, bool were_found,
                      const Candidate& smooth, const Context& context);

// The same with the subject's rows from `first` on. Nothing if they pass a limit that was found.
std::optional<Fit> grown_within(const Subject& subject, const Transform& transform, Texts notes,
                                Index first, const Context& context);

}  // namespace lkr
