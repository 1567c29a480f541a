// Logarithms of the normal distribution's integrals, accurate long after these underflow.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace lkr {

inline double log_normal_density(double z) {
  return -z * z / 2 - std::log(2 * std::numbers::pi) / 2;
}

// The chance that a standard normal variable is below z.
inline double normal_chance(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

inline double log_normal_chance(double z) {
  if (z > -20) return std::log(normal_chance(z));
  double series = 1;
  for (int odd = 13; odd >= 1; odd -= 2) series = 1 - odd * series / (z * z);
  return log_normal_density(z) - std::log(-z) + std::log(series);
}

// The inverse of log_normal_chance, for a chance up to a half: Newton's steps from formula 26.2.23
// of Abramowitz and Stegun, which is within 5e-4.
inline double normal_score_of_log(double log_chance) {
  const double t = std::sqrt(-2 * log_chance);
  double z = (2.515517 + t * (0.802853 + t * 0.010328)) /
                 (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) -
             t;
  for (int step = 0; step < 2; ++step) {
    const double here = log_normal_chance(z);
    z -= (here - log_chance) * std::exp(here - log_normal_density(z));
  }
  return z;
}

// The inverse of normal_chance, for a chance strictly between 0 and 1.
inline double normal_score(double chance) {
  return chance <= 0.5 ? normal_score_of_log(std::log(chance))
                       : -normal_score_of_log(std::log1p(-chance));
}

// The continuous ranked probability score of a normal distribution that misses by so much
// (Gneiting and Raftery 2007, section 4.2).
inline double normal_crps(double miss, double sd) {
  if (!(std::abs(miss) < 1e8 * sd)) return std::abs(miss);
  const double z = miss / sd;
  return sd * (z * std::erf(z / std::numbers::sqrt2) +
               std::numbers::inv_sqrtpi * (std::numbers::sqrt2 * std::exp(-z * z / 2) - 1));
}

// Which of `count` equally likely parts of the normal distribution z is in, from 0.
inline std::int64_t stratum_of_score(double z, std::int64_t count) {
  return std::min(static_cast<std::int64_t>(normal_chance(z) * static_cast<double>(count)),
                  count - 1);
}

// log E[max(gain + sd Z, 0)], which is sd (density(z) + z chance(z)) at z = gain / sd. Below
// z = -20 that sum has lost too many digits, and its asymptotic series has all that matter.
inline double log_expected_gain(double gain, double sd) {
  const double z = gain / sd;
  if (!std::isfinite(z)) return std::log(std::max(gain, 0.0));
  const double log_density = log_normal_density(z);
  if (z > -20) return std::log(sd) + std::log(std::exp(log_density) + z * normal_chance(z));
  double series = 1;
  for (int odd = 15; odd >= 3; odd -= 2) series = 1 - odd * series / (z * z);
  return std::log(sd) + log_density - 2 * std::log(-z) + std::log(series);
}

}  // namespace lkr
