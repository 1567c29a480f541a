// The latent process of trials or counts, by expectation propagation.
#pragma once

#include "predictor/predictor.hpp"
#include "spec/fit_spec.hpp"

namespace lkr {

// A mixture of one member, whose runs are pseudo-observations of known noise at the same points.
Predictor propagate(const Table& runs, const Encoding& encoding, const FitSpec& given,
                    const ResponseMap& map, Texts& notes, const Context& context);

// The pseudo-observations for runs that `latent` has not seen.
Table sites_for(const Predictor& latent, const ResponseMap& map, const Table& runs,
                const Context& context);

}  // namespace lkr
