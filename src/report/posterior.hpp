// The sections of a calibration's page.
#pragma once

#include "analysis/calibration/calibration.hpp"

namespace lkr::report {

std::string posterior_overview(const ResponseSet& set, const calibration::Calibrated& found);

// Each parameter, their pairs, and the measurements against the calibrated predictions.
std::string posterior_charts(const ResponseSet& set, const calibration::Calibrated& found);

}  // namespace lkr::report
