// The analyses of uncertain inputs, and of calibration.
#pragma once

#include "catalogue/analyses.hpp"

namespace lkr {

// "inputs": how they vary under the options.
Result describe_inputs(const Request& request);

Result propagate_inputs(const Request& request);
Result tell_probability(const Request& request);

// The table of these is that of the measurements.
Result list_parameters(const Request& request);
Result calibrate_model(const Request& request);
Result sharpen_posterior(const Request& request);

}  // namespace lkr
