#include "analysis/probability/crossing.hpp"

#include "analysis/probability/unseen.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

const Predictor& beneath(const Predictor& predictor) {
  return predictor.transform() != nullptr ? *predictor.transform()->latent.predictor : predictor;
}

// Noise lifts the mean off a floor, so there the latent threshold lies below its plain place.
double latent_threshold(const ResponseMap& map, double threshold) {
  constexpr double kSdsOfBracket = 12;
  const double plain = map.latent_of(threshold);
  if (map.noise_sd == 0 || threshold == map.limits.low || threshold == map.limits.high)
    return plain;
  Range bracket{plain - kSdsOfBracket * map.noise_sd, plain + kSdsOfBracket * map.noise_sd};
  for (int step = 0; step < 50; ++step)
    (map.expected(bracket.centre()) < threshold ? bracket.low : bracket.high) = bracket.centre();
  return bracket.centre();
}

// 1 or -1 if every value within the limits is above or below the threshold, and else 0.
double settled_side(const Range& limits, double threshold, bool is_tie_above) {
  if (threshold < limits.low || (threshold == limits.low && is_tie_above)) return 1;
  return threshold > limits.high || (threshold == limits.high && !is_tie_above) ? -1 : 0;
}

}  // namespace

Crossing::Crossing(const Predictor& predictor, double threshold, bool is_tie_above)
    : latent_(&beneath(predictor)), skew_(*latent_), threshold_(threshold) {
  if (predictor.transform() == nullptr) return;
  const ResponseMap& map = predictor.transform()->map;
  // A probability or an expected count never reaches its limits.
  if (map.family != ResponseFamily::gaussian) is_tie_above = threshold <= 0;
  settled_ = settled_side(map.limits, threshold, is_tie_above) *
             Axis::spanning(predictor.training().response_range()).scale();
  if (is_settled()) return;
  if (map.family == ResponseFamily::binomial) {
    threshold_ = normal_score(threshold);
    gain_ = std::exp(log_normal_density(threshold_));
  } else if (map.family == ResponseFamily::poisson) {
    threshold_ = std::log(threshold);
    gain_ = threshold;
  } else {
    threshold_ = latent_threshold(map, threshold);
  }
}

Crossing Crossing::of_outcome(const Predictor& trials, double threshold, bool is_tie_above) {
  Crossing crossing(beneath(trials), 0, false);
  crossing.settled_ = settled_side({0, 1}, threshold, is_tie_above);
  return crossing;
}

void Crossing::predict(const Points& x, Span excesses, Span sds, const Context& context) const {
  if (is_settled()) {
    std::ranges::fill(excesses, settled_);
    std::ranges::fill(sds, 0.0);
    return;
  }
  predict_unseen(*latent_, x, excesses, sds, context);
  for (Index i = 0; i < x.rows(); ++i) {
    if (!sds.empty()) {
      const Skew::Normal there = skew_.about(threshold_, excesses[i], sds[i]);
      excesses[i] = there.mean;
      sds[i] = gain_ * there.sd;
    }
    excesses[i] = gain_ * (excesses[i] - threshold_);
  }
}

}  // namespace lkr
