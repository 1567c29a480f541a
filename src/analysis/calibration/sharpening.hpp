// The runs that best sharpen a posterior: those that most lessen the model's variance, as compared
// with the noise, at the measured settings and at draws of the parameters.
#pragma once

#include <functional>

#include "analysis/calibration/calibration.hpp"

namespace lkr::calibration {

struct Sharpening {
  Matrix runs;  // Fewer than were asked for, if no more are allowed.

  // The share of the measurements' variance about the model that is the model's own: now, and as
  // the runs are expected to leave it.
  double share_before = 0;
  double share_after = 0;
};

// `settle` moves a point to where a run may be made, or says that there is no such place.
Sharpening sharpening_runs(const ResponseSet& set, const Calibrated& found, const Matrix& pending,
                           Index count, const std::function<bool(Span)>& settle,
                           const Context& context);

}  // namespace lkr::calibration
