// Noise that depends on the inputs. Its log variance is a second Gaussian process, fitted to what
// the replicates and the leave-one-out residuals say of it by Fisher scoring.
#pragma once

#include "model/model.hpp"

namespace lkr {

// From a fit with one level of noise. Under noise=auto it is null unless held-out rows clearly
// prefer it.
std::shared_ptr<const Predictor> find_noise_field(const Mixture& first, const FitSpec& given,
                                                  const Context& context);

}  // namespace lkr
