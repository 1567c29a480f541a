#include "predictor/mixing.hpp"

#include <array>

#include "support/bisection.hpp"

namespace lkr {
namespace {

template <class Number>
Number stretch_at(const Axis& axis, Number scaled) {
  const double at = value_of(scaled);
  return chained(scaled, axis.stretch(at), [&] { return axis.stretch_slope(at); });
}

template <class Number>
Number rise_by(const Axis& axis, Number from, Number step) {
  const Number to = from + step;
  return chained(to, axis.rise(value_of(from), value_of(to)),
                 [&] { return axis.stretch(value_of(to)); }) -
         chained(from, 0, [&] { return axis.stretch(value_of(from)); });
}

// The mean square of the inverse warp about its value at the centre, by Gauss and Hermite's rule of
// three points. To first order it would miss the long tail.
template <class Number>
Number unwarped_variance(const Axis& axis, Number centre, Number variance) {
  if (value_of(variance) * axis.half_width() * axis.half_width() < 1e-8) {
    return stretch_at(axis, centre) * stretch_at(axis, centre) * variance;
  }
  const Number step = power(3 * variance, 0.5);
  const Number up = rise_by(axis, centre, step);
  const Number down = rise_by(axis, centre, 0 - step);
  return (up * up + down * down) / 6;
}

// How far a prediction lies outside the range, with a limit against overflow.
template <class Number>
Number excess_over(const Range& range, Number centre) {
  constexpr double kFarthest = 1e30;
  const Number excess = centre - std::clamp(value_of(centre), range.low, range.high);
  const double size = std::abs(value_of(excess));
  return size > 0 && size < kFarthest ? excess : Number(std::min(size, kFarthest));
}

template <class Number>
Number own_variance(const Member& member, const Latent<Number>& latent) {
  if (!member.calibration()) return latent.variance;
  const Calibration& found = *member.calibration();
  const Range& seen = member.response_range();
  const Range trusted{seen.low - found.excess_margin, seen.high + found.excess_margin};
  const Number unchecked = found.excess_share * excess_over(trusted, latent.centre);
  return found.variance_factor * latent.variance + latent.extrapolation + found.least_variance +
         unchecked * unchecked + latent.edge;
}

double noise_shift_of(const Member& member) {
  return member.calibration() ? member.calibration()->noise_shift : 0;
}

}  // namespace

template <class Number>
void local_weights(const Mixture& mixture, const Latent<Number>* latents, Number* weights) {
  const Index count = length(mixture.members);
  std::copy_n(mixture.weights.begin(), count, weights);
  const auto extrapolates = [](const Latent<Number>& one) {
    return value_of(one.extrapolation) > 0;
  };
  if (count == 1 || std::none_of(latents, latents + count, extrapolates)) return;
  std::array<Number, kMostMembers> growths;
  double least = INFINITY;
  for (Index k = 0; k < count; ++k) {
    const std::optional<Calibration>& calibration = mixture.members[k].calibration();
    growths[k] =
        calibration ? 1 + latents[k].extrapolation / calibration->squared_error : Number(1);
    least = std::min(least, value_of(growths[k]));
  }
  Number total = 0;
  for (Index k = 0; k < count; ++k) {
    weights[k] = weights[k] * power(growths[k] / least, -mixture.weight_exponent);
    total = total + weights[k];
  }
  for (Index k = 0; k < count; ++k) weights[k] = weights[k] / total;
}

template <class Number>
Moments<Number> member_moments(const Member& member, const Latent<Number>& latent,
                               bool with_variance) {
  const Axis& axis = member.spec().response_axis;
  const Number centre = latent.centre + noise_shift_of(member);
  const double at = value_of(centre);
  const Number mean =
      chained(centre, axis.inverse(at), [&] { return axis.scale() * axis.stretch(at); });
  if (!with_variance) return {mean, 0, 0};
  const Number factor = stretch_at(axis, centre) * stretch_at(axis, centre);
  if (!member.calibration())
    return {mean, factor * (latent.variance + latent.edge), factor * member.scaled_noise()};
  return {mean, unwarped_variance(axis, centre, own_variance(member, latent)),
          factor * (member.calibration()->noise_factor * member.scaled_noise())};
}

template <class Number>
Moments<Number> mixture_moments(const Mixture& mixture, const Latent<Number>* latents,
                                bool with_variance) {
  const Index count = length(mixture.members);
  std::array<Number, kMostMembers> weights;
  std::array<Number, kMostMembers> means;
  local_weights(mixture, latents, weights.data());
  Moments<Number> sum{0, 0, 0};
  for (Index k = 0; k < count; ++k) {
    const Moments<Number> one = member_moments(mixture.members[k], latents[k], with_variance);
    means[k] = one.mean;
    sum = {sum.mean + weights[k] * one.mean, sum.variance + weights[k] * one.variance,
           sum.noise + weights[k] * one.noise};
  }
  for (Index k = 0; with_variance && k < count; ++k) {
    const Number apart = (means[k] - sum.mean) / mixture.members[0].spec().response_axis.scale();
    sum.variance = sum.variance + weights[k] * apart * apart;
  }
  sum.variance = sum.variance * mixture.inflation;
  return sum;
}

template void local_weights(const Mixture&, const Latent<double>*, double*);
template Moments<double> member_moments(const Member&, const Latent<double>&, bool);
template Moments<double> mixture_moments(const Mixture&, const Latent<double>*, bool);
template Moments<Dual> mixture_moments(const Mixture&, const Latent<Dual>*, bool);

double quantile_of_normal(double probability) {
  return bisect(normal_chance, probability, -40, 41);
}

double mixture_quantile(const Mixture& mixture, const Latent<double>* latents, double probability,
                        double z, double noise_factor) {
  const Index count = length(mixture.members);
  std::array<double, kMostMembers> weights;
  std::array<double, kMostMembers> centres;
  std::array<double, kMostMembers> deviations;
  local_weights(mixture, latents, weights.data());
  // The mixture's quantile lies among those of its members.
  Range among{INFINITY, -INFINITY};
  for (Index k = 0; k < count; ++k) {
    const Member& member = mixture.members[k];
    centres[k] = latents[k].centre + (noise_factor > 0 ? 0 : noise_shift_of(member));
    deviations[k] = std::sqrt(mixture.inflation * own_variance(member, latents[k]) +
                              noise_factor * member.scaled_noise());
    const double own = member.spec().response_axis.inverse(centres[k] + z * deviations[k]);
    among = {std::min(among.low, own), std::max(among.high, own)};
  }
  const auto share_below = [&](double value) {
    double sum = 0;
    for (Index k = 0; k < count; ++k) {
      const double apart = mixture.members[k].spec().response_axis.forward(value) - centres[k];
      sum += weights[k] * (apart == 0 ? 0.5 : normal_chance(apart / deviations[k]));
    }
    return sum;
  };
  return bisect(share_below, probability, among.low, among.high);
}

}  // namespace lkr
