// A response with a kink or a jump.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

// Whether the caller asked for them, or the table is small enough to try them unasked.
bool regimes_are_affordable(const Subject& subject);

// Two regimes if they predict clearly better than `smooth`, which is a fit of the whole subject,
// and else that.
Fit with_regimes(const Subject& subject, Fit smooth, const Context& context);

// The same with the subject's rows from `first` on, each on the side that predicts it better.
Fit grown_in_regimes(const Subject& subject, const Regimes& regimes, Texts notes, Index first,
                     const Context& context);

}  // namespace lkr
