// A response with a kink or a jump.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

// Whether the caller asked for them, or the table is small enough to try them unasked.
bool regimes_are_affordable(const Subject& subject);

// Whether a model with a jump predicts clearly better than one without, which `refit` makes again
// from a part of the runs.
using FitOfPart = std::function<Fit(const Subject&)>;
bool jump_beats(const Candidate& jump, Candidate smooth, const Subject& subject,
                const FitOfPart& refit, const Context& context);

// Two regimes if they predict clearly better than `smooth`, which is a fit of the whole subject,
// and else that.
Fit with_regimes(const Subject& subject, Fit smooth, const Context& context);

// The same with the subject's rows from `first` on, each on the side that predicts it better.
Fit grown_in_regimes(const Subject& subject, const Regimes& regimes, Texts notes, Index first,
                     const Context& context);

}  // namespace lkr
