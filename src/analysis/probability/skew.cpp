#include "analysis/probability/skew.hpp"

#include <cmath>

namespace lkr {

Skew::Skew(const Predictor& model) {
  const Axis* heaviest = nullptr;
  double weight = 0;
  for (Index k = 0; model.mixture() != nullptr && k < length(model.leading().members); ++k) {
    const Axis& axis = model.leading().members[k].spec().response_axis;
    if (heaviest == nullptr && axis.is_warped()) heaviest = &axis;
    if (heaviest != nullptr && axis.sign() == heaviest->sign())
      weight += model.leading().weights[k];
  }
  if (heaviest == nullptr || weight < 0.5) return;
  const Range& range = model.training().response_range();
  shift_ = heaviest->shift();
  least_gap_ = heaviest->sign() > 0 ? range.low - shift_ : shift_ - range.high;
  sign_ = least_gap_ > 0 ? heaviest->sign() : 0;
}

// For a mean nearer to the shift than the threshold is, the logarithm goes on as a straight line.
Skew::Normal Skew::about(double threshold, double mean, double sd) const {
  if (sign_ == 0) return {mean, sd};
  const double anchor = std::max(sign_ * (threshold - shift_), least_gap_);
  const double beyond = sign_ * (mean - shift_) - anchor;
  const double variance =
      std::log1p(std::pow(std::min(sd / (anchor + std::max(beyond, 0.0)), 1e100), 2));
  const double bend = beyond > 0 ? anchor * std::log1p(beyond / anchor) - beyond : 0;
  return {mean + sign_ * (bend - anchor * variance / 2), anchor * std::sqrt(variance)};
}

}  // namespace lkr
