// From a latent variable, which is normal, to a response that is not: one with limits, a trial that
// passes or fails, or a count.
#pragma once

#include <array>
#include <cmath>
#include <string_view>

#include "predictor/dual.hpp"
#include "support/statistics.hpp"

namespace lkr {

enum class ResponseFamily { gaussian, binomial, poisson };

constexpr std::array<std::string_view, 3> kFamilyNames = {"gaussian", "binomial", "poisson"};
inline std::string_view name_of(ResponseFamily family) {
  return kFamilyNames[static_cast<std::size_t>(family)];
}

constexpr Range kNoLimits{-INFINITY, INFINITY};

// Of the function, and of a measurement.
template <class Number>
struct Spread {
  Number sd;
  Number sd_observed;
};

// With t the latent variable:
//   gaussian  y = clamp(anchor + reach * max((t - anchor) / reach, 0)^power, limits)
//   binomial  P(y = 1) = Phi(t)
//   poisson   E y = exp(t)
struct ResponseMap {
  ResponseFamily family = ResponseFamily::gaussian;
  Range limits = kNoLimits;

  // A response leaves a limit as some power of the distance: 3/2 for Hertz's contact, 1/2 for a
  // nozzle. `anchor` is that limit, and `anchor + reach` the run farthest from it. At power 1 they
  // are not used.
  double power = 1;
  double anchor = 0;
  double reach = 1;

  double noise_sd = 0;      // The latent variable's usual one, over which the mean is taken.
  double overshoot_sd = 0;  // Of a noise that is added after the limits.
  double dispersion = 1;    // A count's variance over its mean.

  // Of family gaussian: y at t, and t at a y within the limits.
  template <class Number>
  Number value(Number latent) const;
  double latent_of(double response) const;

  // What the response averages to at one value of the latent variable. It never falls.
  template <class Number>
  Number expected(Number latent) const;

  // The model's mean, where the latent variable has this mean and sd. Only a probability needs the
  // sd. The others are at the latent mean, and so pass through exact runs.
  bool mean_needs_sd() const { return family == ResponseFamily::binomial; }
  template <class Number>
  Number mean(Number latent, Number sd) const;

  // `noise` is the latent variable's sd of noise at that point, for family gaussian.
  template <class Number>
  Spread<Number> spread(Number latent, Number sd, double noise) const;

  // Of a trial or a count with this mean and sd_observed.
  double discrete_quantile(double mean, double sd_observed, double probability) const;
};

// Gauss and Legendre's rule on [0, 1].
struct QuadratureNode {
  double place;
  double weight;
};
constexpr Index kQuadratureNodes = 20;
const std::array<QuadratureNode, kQuadratureNodes>& quadrature_nodes();

}  // namespace lkr
