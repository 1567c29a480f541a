// What a user must be told about a calibration.
#pragma once

#include "analysis/calibration/calibration.hpp"

namespace lkr::calibration {

// Fills in `warnings` and `is_identified` from the rest.
void add_cautions(const ResponseSet& set, Calibrated& found);

}  // namespace lkr::calibration
