#include "fit/members/tied_member.hpp"

#include <cmath>

#include "covariance/warp.hpp"
#include "fit/members/geometry.hpp"
#include "fit/members/tuning.hpp"

namespace lkr {
namespace {

// The warp that brings the values' mean to the middle of their range. The mean rises with the warp.
Axis centring_axis(ConstSpan values, const Range& range) {
  constexpr double kMostWarp = 2;
  constexpr double kLeastWarp = 0.15;
  const Axis straight = Axis::spanning(range);
  double half_width = 0;
  for (int halvings = 1; halvings <= 12; ++halvings) {
    const Warp warp(half_width);
    double sum = 0;
    for (const double value : values) sum += warp(straight.forward(value));
    half_width -= std::copysign(std::ldexp(kMostWarp, -halvings), sum);
  }
  return std::abs(half_width) < kLeastWarp ? straight : Axis::warping(range, half_width, {});
}

}  // namespace

Member fit_tied(Problem problem, Effort effort, const Context& context) {
  problem.warped_inputs.assign(problem.table().inputs(), {});
  if (GeometryChoice(problem).warps_inputs) {
    for (const Index k : problem.training.varying_features()) {
      if (!can_be_warped(problem, k)) continue;
      problem.warped_inputs[k] =
          centring_axis(problem.table().x.col(k), problem.training.feature_ranges()[k]);
    }
  }
  MemberSpec spec = make_spec(problem, "constant", constant_trend(problem));
  spec.ties_scales = true;
  Parameters start = neutral_parameters(length(spec.inputs));
  start.kernel = tuning::kRoughKernel;
  start.noise_ratio = 0.1;
  return krige(problem, std::move(spec), tuning::kRoughKernel, {start}, context, effort);
}

void favour_tied(const Member& member, Scores& scores) {
  if (has_tied_scales(member)) raise_scores(scores, -tuning::kTiedFavour);
}

void keep_tied_behind(Standings& entries) {
  if (entries.size() < 2 || !has_tied_scales(entries[0].member)) return;
  const double lead = entries[1].scores.inside - entries[0].scores.inside;
  raise_scores(entries[0].scores, std::min(lead, tuning::kTiedFavour));
  if (lead >= tuning::kTiedFavour) return;
  entries[0].scores.inside = entries[1].scores.inside;
  std::swap(entries[0], entries[1]);
}

}  // namespace lkr
