#include "support/normal_tails.hpp"

#include <gtest/gtest.h>

#include <numbers>

namespace lkr {
namespace {

// The gain is density(z) times the integral over t > 0 of t exp(z t - t^2/2), taken here in log t.
double log_gain_by_quadrature(double z) {
  double sum = 0;
  for (int node = -3000; node < 400; ++node) {
    const double t = std::exp(node / 100.0);
    sum += t * t * std::exp(z * t - t * t / 2) / 100;
  }
  return std::log(sum) - z * z / 2 - std::log(2 * std::numbers::pi) / 2;
}

TEST(LogExpectedGain, MatchesQuadratureFarIntoTheTail) {
  for (const double z : {5.0, 0.0, -1.0, -8.0, -19.99, -20.01, -40.0, -1000.0}) {
    EXPECT_NEAR(log_expected_gain(3 * z, 3), std::log(3) + log_gain_by_quadrature(z), 1e-9) << z;
  }
}

TEST(LogExpectedGain, IsTheGainItselfWithoutUncertainty) {
  EXPECT_EQ(log_expected_gain(2, 0), std::log(2));
  EXPECT_EQ(log_expected_gain(0, 0), -INFINITY);
  EXPECT_EQ(log_expected_gain(-2, 0), -INFINITY);
}

TEST(LogNormalChance, MatchesErfcFarIntoTheTail) {
  for (const double z : {3.0, -5.0, -19.99, -20.01, -35.0}) {
    const auto expected = static_cast<double>(std::log(std::erfc(-z / std::sqrt(2.0L)) / 2));
    EXPECT_NEAR(log_normal_chance(z), expected, 1e-10) << z;
  }
}

}  // namespace
}  // namespace lkr
