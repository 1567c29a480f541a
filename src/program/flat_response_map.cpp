#include "program/flat_response_map.hpp"

#include <functional>
#include <numbers>

#include "support/normal_tails.hpp"

namespace lkr::program {
namespace {

constexpr double kFarthestScore = 5.5;
constexpr double kMostLogCount = 300;

Value limited(const ResponseMap& map, Value latent) {
  if (map.power == 1) return clamp(latent, map.limits.low, map.limits.high);
  const Value share = (latent - map.anchor) / map.reach;
  const Value risen = apply(Operation::power, if_positive(share, share, 1), map.power);
  return if_positive(share, clamp(map.anchor + map.reach * risen, map.limits.low, map.limits.high),
                     map.anchor);
}

// The mean of f(y - from) where the latent variable is normal, with an sd above 0.
template <class Function>
Value average_about(Value from, const ResponseMap& map, Value latent, Value sd, const Function& f) {
  const auto score_of = [&](double limit) {
    if (std::isinf(limit)) return Value(std::copysign(kFarthestScore, limit));
    return clamp((map.latent_of(limit) - latent) / sd, -kFarthestScore, kFarthestScore);
  };
  Value sum = 0;
  Value total = 0;
  const auto add = [&](Value z, Value weight) {
    sum = sum + weight * f(limited(map, latent + sd * z) - from);
    total = total + weight;
  };
  const Value low = score_of(map.limits.low);
  const Value high = score_of(map.limits.high);
  add(low, chance_below(low) - normal_chance(-kFarthestScore));
  add(high, chance_below(0 - high) - normal_chance(-kFarthestScore));
  const Value width = (high - low) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
  for (const auto& [place, weight] : quadrature_nodes()) {
    const Value z = low + place * (high - low);
    add(z, weight * width * exp(z * z * -0.5));
  }
  return sum / total;
}

Value expected(const ResponseMap& map, Value latent) {
  if (map.family == ResponseFamily::binomial) return chance_below(latent);
  if (map.family == ResponseFamily::poisson) return exp(min(latent, kMostLogCount));
  const Value plain = limited(map, latent);
  if (map.noise_sd == 0) return plain;
  return clamp(plain + average_about(plain, map, latent, map.noise_sd, std::identity()),
               map.limits.low, map.limits.high);
}

// From the root mean square about `centre`, and `more` on top of that.
Spread<Value> limited_spread(const ResponseMap& map, Value latent, Value sd, Value noise,
                             Value centre, Value more) {
  const Value whole = hypot(sd, noise);
  const Value unit = if_positive(whole, whole, 1);
  const auto squared = [&](Value apart) { return square(apart / unit); };
  const Value gain = sqrt(max(average_about(centre, map, latent, unit, squared), 0)) + more / unit;
  return {gain * sd, max(gain * whole, hypot(gain * sd, map.overshoot_sd))};
}

Spread<Value> trial_spread(Value latent, Value sd) {
  const Value least = 1 / hypot(sd, 1);
  const Value z = latent * least;
  Value variance = 0;
  for (const auto& [place, weight] : quadrature_nodes()) {
    const Value width = 2 - square(least + place * (1 - least));
    variance = variance + weight * exp(z * z * -1 / width) / sqrt(width);
  }
  return {sqrt(variance * (1 - least) / std::numbers::pi),
          sqrt(chance_below(z) * chance_below(0 - z))};
}

Spread<Value> count_spread(const ResponseMap& map, Value latent, Value sd) {
  const Value centre = expected(map, latent);
  const Value step = std::numbers::sqrt3 * sd;
  const Value variance = (square(expected(map, latent + step) - centre) +
                          square(expected(map, latent - step) - centre)) /
                         6;
  return {sqrt(variance), sqrt(variance + map.dispersion * centre)};
}

}  // namespace

Value mean(const ResponseMap& map, Value latent, Value sd) {
  return expected(map, map.mean_needs_sd() ? latent / hypot(sd, 1) : latent);
}

Spread<Value> spread(const ResponseMap& map, Value latent, Value sd, Value noise) {
  if (map.family == ResponseFamily::binomial) return trial_spread(latent, sd);
  if (map.family == ResponseFamily::poisson) return count_spread(map, latent, sd);
  return limited_spread(map, latent, sd, noise, expected(map, latent), 0);
}

// A count's spread rises with the sd. So does that about the value at the latent mean, and by the
// triangle inequality, that about the expected value is at most their distance more.
Spread<Value> spread_bound(const ResponseMap& map, Value latent, Value sd, Value noise) {
  if (map.family != ResponseFamily::gaussian) return spread(map, latent, sd, noise);
  const Value plain = limited(map, latent);
  const Spread<Value> found = limited_spread(
      map, latent, sd, noise, plain, apply(Operation::absolute, expected(map, latent) - plain));
  return {found.sd * kRoundingMargin, found.sd_observed * kRoundingMargin};
}

}  // namespace lkr::program
