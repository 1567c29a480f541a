#include "program/flat_mixture.hpp"

#include <numbers>

#include "program/flat_axis.hpp"

namespace lkr::program {
namespace {

constexpr double kFarthest = 1e30;

// cosine_of() and sine_of(), which are exact at the quarter turns.
std::pair<Value, Value> on_circle(Value value, double period) {
  constexpr double kTurn = 2 * std::numbers::pi;
  const auto sine_of_part = [&](Value part) {
    return apply(Operation::sine, kTurn * (part / period));
  };
  const Value turn = value - period * apply(Operation::floor, value / period + 0.5);
  const Value size = apply(Operation::absolute, turn);
  const Value cosine = sine_of_part(period / 4 - size);
  const Value height = sine_of_part(min(size, period / 2 - size));
  const Value sine = if_positive(turn, height, 0 - height);
  return {with_slope(cosine, value, sine * (-kTurn / period)),
          with_slope(sine, value, cosine * (kTurn / period))};
}

// Encoding::encode().
Values features_of(const Encoding& encoding, const Values& x) {
  Values features;
  for (const Feature& feature : encoding.features()) {
    Value value = x[feature.input];
    if (feature.is_level())
      value = apply(Operation::equal, value, static_cast<double>(feature.level));
    if (feature.is_periodic()) {
      const auto [cosine, sine] = on_circle(value, encoding.period(feature.input));
      value = feature.level == Feature::kSine ? sine : cosine;
    }
    features.push_back(value);
  }
  return features;
}

// For each interval between a grid's values: its ends and half of its levels' distance; or outside
// them all the nearest value twice and the last step, and then 1 for being outside.
Lookup intervals_of(const GridInput& input) {
  const Vector& values = input.values;
  const Vector& levels = input.levels;
  const Index count = length(values);
  Lookup lookup{values, Matrix(count + 1, 4)};
  const auto set_row = [&](Index row, const std::array<double, 4>& entries) {
    for (Index j = 0; j < length(entries); ++j) lookup.table(row, j) = entries[j];
  };
  set_row(0, {values[0], values[0], levels[0] - levels[1], 1});
  set_row(count, {values.back(), values.back(), levels.back() - levels.end()[-2], 1});
  for (Index row = 1; row < count; ++row) {
    const auto level = std::upper_bound(levels.begin() + 1, levels.end() - 1, values[row - 1]);
    set_row(row, {values[row - 1], values[row], (level[0] - level[-1]) / 2, 0});
  }
  return lookup;
}

// GridInput::gap_at(), given the value's row of that table.
Value gap_at(Value value, const Values& interval) {
  const Value left = min((value - interval[0]) / interval[2], 1e6);
  const Value right = if_positive(interval[3], 0, (interval[1] - value) / interval[2]);
  return if_positive(interval[3], 8 * square(left) / (1 + square(left) / 16), square(left * right));
}

// Gaps::unseen_variance().
Value unseen_variance(const Gaps& gaps, const Values& point) {
  const auto moved = [&](Index k) {
    return clamp((point[k] - gaps.baseline[k]) * gaps.inverse_scales[k], -kFarthest, kFarthest);
  };
  Value sum = 0;
  for (const auto& [a, b] : gaps.unpaired) sum = sum + square(moved(a) * moved(b));
  sum = sum / std::sqrt(std::max(1.0, static_cast<double>(gaps.unpaired.size()) / 3));
  for (Index j = 0; j < gaps.normals.cols(); ++j) {
    Value height = 0;
    for (Index k = 0; k < length(point); ++k)
      height = height + gaps.normals(k, j) * (point[k] - gaps.centre[k]);
    sum = sum + square(clamp(apply(Operation::absolute, height) - gaps.thickness[j], 0, kFarthest));
  }
  return sum;
}

// The sum of edge_variance() over the features.
Value edge_variances(const std::vector<Range>& guarded, const Values& point) {
  Value sum = 0;
  for (Index k = 0; k < length(guarded); ++k) {
    if (guarded[k].is_flat()) continue;
    const Value place = (point[k] - guarded[k].centre()) / guarded[k].half_width();
    sum = sum + square(square(clamp(apply(Operation::absolute, place) - 1, 0, kFarthestPastEdge)));
  }
  return sum;
}

Values local_weights(const Mixture& mixture, const std::vector<Latent<Value>>& latents) {
  Values weights(mixture.weights.begin(), mixture.weights.end());
  if (length(weights) == 1 || mixture.weight_exponent == 0) return weights;
  Values growths;
  Value least = 0;
  for (Index k = 0; k < length(weights); ++k) {
    const std::optional<Calibration>& calibration = mixture.members[k].calibration();
    const double usual = calibration ? calibration->squared_error : 0;
    growths.push_back(usual > 0 ? 1 + latents[k].extrapolation / usual : 1);
    least = k == 0 ? growths[k] : min(least, growths[k]);
  }
  Value total = 0;
  for (Index k = 0; k < length(weights); ++k) {
    weights[k] =
        weights[k] * apply(Operation::power, growths[k] / held(least), -mixture.weight_exponent);
    total = total + weights[k];
  }
  for (Value& weight : weights) weight = weight / total;
  return weights;
}

Value unwarped_variance(const Axis& axis, Value centre, Value variance) {
  if (!axis.is_warped()) return variance;
  const Value step = sqrt(3 * variance);
  return if_positive(
      1e-8 - variance * axis.half_width() * axis.half_width(),
      square(stretch(axis, centre)) * variance,
      (square(rise(axis, centre, centre + step)) + square(rise(axis, centre, centre - step))) / 6);
}

Moments<Value> member_moments(const Member& member, const Latent<Value>& latent) {
  const Axis& axis = member.spec().response_axis;
  const Calibration found = member.calibration().value_or(Calibration());
  const Value centre = latent.centre + found.noise_shift;
  const Value factor = square(stretch(axis, centre));
  const Value noise = factor * (found.noise_factor * member.scaled_noise());
  if (!member.calibration())
    return {inverse(axis, centre), factor * (latent.variance + latent.edge), noise};
  const Range& seen = member.response_range();
  const Value trusted =
      clamp(latent.centre, seen.low - found.excess_margin, seen.high + found.excess_margin);
  const Value unchecked =
      found.excess_share * clamp(latent.centre - trusted, -kFarthest, kFarthest);
  const Value variance = found.variance_factor * latent.variance + latent.extrapolation +
                         found.least_variance + square(unchecked) + latent.edge;
  return {inverse(axis, centre), unwarped_variance(axis, centre, variance), noise};
}

}  // namespace

FlatMixture::FlatMixture(const Predictor& predictor) : mixture_(*predictor.mixture()) {
  const std::shared_ptr<const void> owner = shared_predictor(predictor);
  for (const Member& member : mixture_.members)
    members_.emplace_back(member, *mixture_.training, owner);
  for (const GridInput& input : mixture_.gaps.grid_inputs)
    intervals_.push_back(routine_of(intervals_of(input)));
}

void FlatMixture::add_gap_variances(Graph& graph, const Values& features,
                                    std::vector<Latent<Value>>& latents) const {
  const Value unseen = unseen_variance(mixture_.gaps, features);
  for (Latent<Value>& latent : latents) latent.extrapolation = latent.extrapolation + unseen;
  const Value edge = edge_variances(mixture_.guarded, features);
  for (Latent<Value>& latent : latents) latent.edge = edge;
  for (Index j = 0; j < length(intervals_); ++j) {
    const Index feature = mixture_.gaps.grid_inputs[j].feature;
    const Value gap = gap_at(features[feature], graph.call(intervals_[j], {features[feature]}));
    for (Index k = 0; k < length(latents); ++k) {
      const std::optional<Calibration>& found = mixture_.members[k].calibration();
      if (found && !found->level_errors.empty())
        latents[k].extrapolation = latents[k].extrapolation + gap * found->level_errors[feature];
    }
  }
}

Moments<Value> FlatMixture::moments(Graph& graph, const Values& x, Variances which) const {
  const Values features = features_of(mixture_.training->encoding(), x);
  std::vector<Latent<Value>> latents;
  latents.reserve(members_.size());
  for (const FlatMember& member : members_)
    latents.push_back(member.latent(graph, features, which));
  add_gap_variances(graph, features, latents);
  const Values weights = local_weights(mixture_, latents);
  Values means;
  Moments<Value> sum;
  for (Index k = 0; k < length(latents); ++k) {
    const Moments<Value> one = member_moments(mixture_.members[k], latents[k]);
    means.push_back(one.mean);
    sum = {sum.mean + weights[k] * one.mean, sum.variance + weights[k] * one.variance,
           sum.noise + weights[k] * one.noise};
  }
  for (Index k = 0; length(means) > 1 && k < length(means); ++k) {
    const Value apart = (means[k] - sum.mean) / mixture_.response_scale();
    sum.variance = sum.variance + weights[k] * apart * apart;
  }
  sum.variance = sum.variance * mixture_.inflation;
  return sum;
}

}  // namespace lkr::program
