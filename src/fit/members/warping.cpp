#include "fit/members/warping.hpp"

#include <cmath>

#include "fit/members/half_width_search.hpp"
#include "fit/members/tuning.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr {

ResponseWarp likeliest_warp(const Member& member, ConstSpan y) {
  const DensePosterior& posterior = *member.posterior().dense();
  const Axis& own = member.spec().response_axis;
  const Range range = range_of(y);
  const auto freedom = static_cast<double>(length(y) - posterior.observations().free_terms());
  Vector mapped(y.size());
  const auto unlikelihood = [&](const Axis& axis) {
    for (Index i = 0; i < length(y); ++i) mapped[i] = axis.forward(y[i]);
    // The log of the stretch is linear.
    const double mean_log_stretch = std::log(axis.stretch(mean_of(mapped)));
    return freedom *
           (std::log(std::sqrt(posterior.residual_squares_of(mapped)) + 1e-14) + mean_log_stretch);
  };
  const auto warping = [&](double h) { return Axis::warping(range, h, tuning::kResponseReach); };
  const auto by_half_width = [&](double h) { return unlikelihood(warping(h)); };
  HalfWidthSearch search(by_half_width);
  Axis best = warping(own.has_learned_warp() ? search.near(own.half_width()) : search.anywhere());
  if (range.low > 0 && range.high > tuning::kManyDecades * range.low) {
    const Axis plain = Axis::logarithm(range, tuning::kLogarithmReach);
    if (unlikelihood(plain) < unlikelihood(best) + tuning::kEvidenceForWarp) best = plain;
  }
  return {best, unlikelihood(own) - unlikelihood(best)};
}

}  // namespace lkr
