// The noise of a large table's derivatives, whose other parameters come from its values.
#pragma once

#include "covariance/observations.hpp"
#include "support/progress.hpp"

namespace lkr {

// The `gradient_noise_ratio` under which a few patches of neighbouring points are likeliest. It
// takes up what the derivatives have of noise, of bias, and of detail that the kernel lacks.
double likeliest_derivative_noise(const Observations& observations, Parameters parameters,
                                  const Context& context);

}  // namespace lkr
