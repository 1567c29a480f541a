// The sd of a wary model, for every kind of predictor. The mean stays as it is.
#pragma once

#include "predictor/predictor.hpp"

namespace lkr {

// Not so a probability, whose mean depends on the latent variance.
bool can_be_widened(const Predictor& predictor);

// Its variance is `factor` times that of the fit, within what a mixture holds, and grows outside
// the ranges of the runs. Either replaces what it had before.
Predictor widened(const Predictor& predictor, double factor);

// With the variance of the fit.
Predictor unwidened(const Predictor& predictor);

}  // namespace lkr
