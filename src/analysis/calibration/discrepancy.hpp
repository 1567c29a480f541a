// The shapes that a difference between simulator and reality may take: a sum of Gaussian processes
// over the settings and the responses, from smooth to rough.
#pragma once

#include "analysis/calibration/field.hpp"

namespace lkr::calibration {

// For each length scale, from the longest, a factor F of its correlations F F' at these sites.
std::vector<Matrix> discrepancy_shapes(const ResponseSet& set, const Field& field,
                                       std::span<const Site> sites, const Context& context);

}  // namespace lkr::calibration
