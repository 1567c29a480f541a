// Logarithms of the normal distribution's integrals, accurate long after these underflow.
#pragma once

#include <algorithm>
#include <cmath>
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
