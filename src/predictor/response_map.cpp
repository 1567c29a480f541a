#include "predictor/response_map.hpp"

#include <numbers>
#include <utility>

#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A normal variable is taken to lie within so many sd.
constexpr double kFarthestScore = 5.5;

// The square of its exponential is still finite.
constexpr double kMostLogCount = 300;

template <class Number>
Number clamped(Number x, double low, double high) {
  if (value_of(x) < low) return low;
  return value_of(x) > high ? Number(high) : x;
}

// The mean of f(y) where the latent variable is normal. The rule spans only the part between the
// limits, since it could not follow the kink at one.
template <class Number, class Function>
Number average(const ResponseMap& map, Number latent, Number sd, const Function& f) {
  const auto score_of = [&](double limit) {
    const double at = std::isinf(limit) ? limit : map.latent_of(limit);
    const double score = (at - value_of(latent)) / value_of(sd);
    return std::abs(score) < kFarthestScore ? (at - latent) / sd
                                            : Number(std::copysign(kFarthestScore, score));
  };
  const Number from = score_of(map.limits.low);
  const Number to = score_of(map.limits.high);
  const Number below = chance_below(from) - normal_chance(-kFarthestScore);
  const Number above = chance_below(0 - to) - normal_chance(-kFarthestScore);
  Number sum = below * f(map.value(latent + sd * from)) + above * f(map.value(latent + sd * to));
  Number total = below + above;
  for (const QuadratureNode& node : quadrature_nodes()) {
    const Number z = from + node.place * (to - from);
    const Number weight = node.weight * std::numbers::inv_sqrtpi / std::numbers::sqrt2 *
                          (to - from) * exponential(z * z / -2);
    sum = sum + weight * f(map.value(latent + sd * z));
    total = total + weight;
  }
  return sum / total;
}

// Of the whole variance, the function gets its share of the latent one. That is exact away from the
// limits and without noise, and else a little too much.
template <class Number>
Spread<Number> limited_spread(const ResponseMap& map, Number latent, Number sd, double noise) {
  const Number whole = hypotenuse(sd, noise);
  if (value_of(whole) == 0) return {0, map.overshoot_sd};
  const Number centre = map.expected(latent);
  const Number gain = root(average(map, latent, whole, [&](Number y) {
    const Number apart = (y - centre) / whole;
    return apart * apart;
  }));
  // Off the limits, a noise that comes after them is in the latent noise already.
  const Number before = gain * whole;
  const Number after = hypotenuse(gain * sd, map.overshoot_sd);
  return {gain * sd, value_of(before) > value_of(after) ? before : after};
}

// The variance of Phi(t) is the bivariate normal density at (z, z), integrated over the correlation
// r from 0 to sd^2 / (1 + sd^2) (Plackett 1954). With r = 1 - u^2 the integrand is smooth.
template <class Number>
Spread<Number> trial_spread(Number latent, Number sd) {
  const Number least = power(1 + sd * sd, -0.5);
  const Number z = latent * least;
  Number variance = 0;
  for (const QuadratureNode& node : quadrature_nodes()) {
    const Number u = least + node.place * (1 - least);
    const Number width = 2 - u * u;
    variance = variance + node.weight * exponential(0 - z * z / width) * power(width, -0.5);
  }
  return {root(variance * (1 - least) / std::numbers::pi),
          root(chance_below(z) * chance_below(0 - z))};
}

// By Gauss and Hermite's rule of three points, which unlike the lognormal's own moments is not
// ruled by the far tail.
template <class Number>
Spread<Number> count_spread(const ResponseMap& map, Number latent, Number sd) {
  const Number centre = map.expected(latent);
  const Number up = map.expected(latent + std::numbers::sqrt3 * sd) - centre;
  const Number down = map.expected(latent - std::numbers::sqrt3 * sd) - centre;
  const Number variance = (up * up + down * down) / 6;
  return {root(variance), root(variance + map.dispersion * centre)};
}

std::array<QuadratureNode, kQuadratureNodes> legendre_nodes() {
  constexpr auto n = static_cast<double>(kQuadratureNodes);
  std::array<QuadratureNode, kQuadratureNodes> nodes{};
  for (Index k = 0; k < kQuadratureNodes; ++k) {
    double x = -std::cos(std::numbers::pi * (static_cast<double>(k) + 0.75) / (n + 0.5));
    double slope = 0;
    for (int step = 0; step < 6; ++step) {
      double before = 1;
      double here = x;
      for (Index degree = 2; degree <= kQuadratureNodes; ++degree) {
        const auto j = static_cast<double>(degree);
        before = std::exchange(here, ((2 * j - 1) * x * here - (j - 1) * before) / j);
      }
      slope = n * (x * here - before) / (x * x - 1);
      x -= here / slope;
    }
    nodes[k] = {(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)};
  }
  return nodes;
}

}  // namespace

const std::array<QuadratureNode, kQuadratureNodes>& quadrature_nodes() {
  static const auto nodes = legendre_nodes();
  return nodes;
}

template <class Number>
Number ResponseMap::value(Number latent) const {
  if (power == 1) return clamped(latent, limits.low, limits.high);
  const Number share = (latent - anchor) / reach;
  if (value_of(share) <= 0) return anchor;
  return clamped(anchor + reach * lkr::power(share, power), limits.low, limits.high);
}

double ResponseMap::latent_of(double response) const {
  return power == 1 ? response : anchor + reach * std::pow((response - anchor) / reach, 1 / power);
}

template <class Number>
Number ResponseMap::expected(Number latent) const {
  if (family == ResponseFamily::binomial) return chance_below(latent);
  if (family == ResponseFamily::poisson)
    return exponential(clamped(latent, -INFINITY, kMostLogCount));
  const Number plain = value(latent);
  if (noise_sd == 0) return plain;
  const Number shift =
      average(*this, latent, Number(noise_sd), [&](Number y) { return y - plain; });
  return clamped(plain + shift, limits.low, limits.high);
}

template <class Number>
Number ResponseMap::mean(Number latent, Number sd) const {
  return expected(mean_needs_sd() ? latent / hypotenuse(sd, 1) : latent);
}

template <class Number>
Spread<Number> ResponseMap::spread(Number latent, Number sd, double noise) const {
  if (family == ResponseFamily::binomial) return trial_spread(latent, sd);
  if (family == ResponseFamily::poisson) return count_spread(*this, latent, sd);
  return limited_spread(*this, latent, sd, noise);
}

// A count whose rate is not known is negative binomial.
double ResponseMap::discrete_quantile(double mean, double sd_observed, double probability) const {
  if (family == ResponseFamily::binomial) return probability > 1 - mean ? 1 : 0;
  constexpr double kMostSummed = 1e4;
  if (mean == 0) return 0;
  if (mean + sd_observed > kMostSummed) {
    const double width = std::sqrt(std::log1p(std::pow(sd_observed / mean, 2)));
    return std::round(mean * std::exp(width * (normal_score(probability) - width / 2)));
  }
  const double excess = std::max(sd_observed * sd_observed / mean - 1, 1e-9);
  const double shape = mean / excess;
  double log_chance = -shape * std::log1p(excess);
  double count = 0;
  for (double below = std::exp(log_chance); below < probability && count < 100 * kMostSummed;) {
    log_chance += std::log((shape + count) / (count + 1) * excess / (1 + excess));
    below += std::exp(log_chance);
    ++count;
  }
  return count;
}

template double ResponseMap::value(double) const;
template Dual ResponseMap::value(Dual) const;
template double ResponseMap::expected(double) const;
template double ResponseMap::mean(double, double) const;
template Dual ResponseMap::mean(Dual, Dual) const;
template Spread<double> ResponseMap::spread(double, double, double) const;
template Spread<Dual> ResponseMap::spread(Dual, Dual, double) const;

}  // namespace lkr
