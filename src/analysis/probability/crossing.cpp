#include "analysis/probability/crossing.hpp"

#include "analysis/probability/unseen.hpp"
#include "support/bisection.hpp"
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
  const double reach = kSdsOfBracket * map.noise_sd;
  return bisect([&](double latent) { return map.expected(latent); }, threshold, plain - reach,
                plain + reach);
}

// 1 or -1 if every value within the limits is above or below the threshold, and else 0.
double settled_side(const Range& limits, double threshold, bool is_tie_above) {
  if (threshold < limits.low || (threshold == limits.low && is_tie_above)) return 1;
  return threshold > limits.high || (threshold == limits.high && !is_tie_above) ? -1 : 0;
}

}  // namespace

Crossing::Crossing(const Predictor& predictor, double threshold, bool is_tie_above)
    : latent_(&beneath(predictor)), skew_(*latent_), threshold_(threshold) {
  // A probability or an expected count never reaches its limits.
  if (predictor.family() != ResponseFamily::gaussian) is_tie_above = threshold <= 0;
  const double unit = Axis::spanning(predictor.training().response_range()).scale();
  const Range limits = predictor.limits();
  settled_ = unit * settled_side(limits, threshold, is_tie_above);
  if (is_settled()) return;
  if (const Regimes* regimes = predictor.regimes(); regimes != nullptr && regimes->gate) {
    // The mean blends the two sides of a jump, and so would cross too early or too late.
    latent_ = &regimes->gate->core();
    gain_ = unit;
    for (const Piece& side : regimes->sides)
      sides_.emplace_back(*side.predictor, threshold, is_tie_above);
    return;
  }
  if (predictor.transform() == nullptr) return;
  const ResponseMap& map = predictor.transform()->map;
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

// Where the sides disagree, the nearer crossing counts: the chosen side's own, or the jump.
void Crossing::choose_sides(const Points& x, Span excesses, Span sds,
                            const Context& context) const {
  Matrix own(x.rows(), 2);
  Matrix own_sds(length(sds), 2);
  for (const Index k : {0, 1}) sides_[k].predict(x, own.col(k), own_sds.col(k), context);
  for (Index i = 0; i < x.rows(); ++i) {
    const Index k = excesses[i] > 0 ? 1 : 0;
    const double to_jump = gain_ * std::abs(excesses[i]);
    const double jump_sd = sds.empty() ? 1 : gain_ * sds[i];
    const double own_sd = sds.empty() ? 1 : own_sds(i, k);
    const bool is_by_jump =
        (own(i, 0) > 0) != (own(i, 1) > 0) && to_jump * own_sd < std::abs(own(i, k)) * jump_sd;
    excesses[i] = is_by_jump ? std::copysign(to_jump, own(i, k)) : own(i, k);
    if (!sds.empty()) sds[i] = is_by_jump ? jump_sd : own_sd;
  }
}

void Crossing::predict(const Points& x, Span excesses, Span sds, const Context& context) const {
  if (is_settled()) {
    std::ranges::fill(excesses, settled_);
    std::ranges::fill(sds, 0.0);
    return;
  }
  predict_unseen(*latent_, x, excesses, sds, context);
  if (!sides_.empty()) return choose_sides(x, excesses, sds, context);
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
