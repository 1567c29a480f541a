// The analyses of uncertain inputs.
#pragma once

#include "catalogue/analyses.hpp"

namespace lkr {

// "inputs": how they vary under the options.
Result describe_inputs(const Request& request);

}  // namespace lkr
