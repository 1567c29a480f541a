#include "predictor/response_map.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "predictor/regimes.hpp"

namespace lkr::test {
namespace {

// By the midpoint rule on many points.
double normal_average(double mean, double sd, const std::function<double(double)>& f,
                      int points = 20000) {
  double sum = 0;
  for (int k = 0; k < points; ++k) {
    const double z = 16 * ((k + 0.5) / points - 0.5);
    sum += 16.0 / points * std::exp(log_normal_density(z)) * f(mean + sd * z);
  }
  return sum;
}

TEST(ResponseMap, HasTheMomentsOfALimitedVariable) {
  for (const double power : {0.5, 1.0, 1.5, 3.0}) {
    for (const ResponseMap& map :
         {ResponseMap{.limits = {2, 4}, .power = power, .anchor = 2, .reach = 1.5},
          ResponseMap{.limits = {-INFINITY, 4}, .power = power, .anchor = 4, .reach = -3}}) {
      EXPECT_NEAR(map.value(map.latent_of(3.3)), 3.3, 1e-14);
      for (const double latent : {1.7, 2.1, 3.0, 3.9, 4.3}) {
        const double sd = std::sqrt(normal_average(
            latent, 0.3, [&](double t) { return std::pow(map.value(t) - map.value(latent), 2); }));
        EXPECT_NEAR(map.spread(latent, 0.3, 0).sd, sd, 1e-3);
        ResponseMap noisy = map;
        noisy.noise_sd = 0.2;
        EXPECT_NEAR(noisy.expected(latent),
                    normal_average(latent, 0.2, [&](double t) { return map.value(t); }), 2e-4);
      }
    }
  }
}

TEST(ResponseMap, ChangesNothingFarFromItsLimits) {
  const ResponseMap map{.limits = {0, 100}, .noise_sd = 0.4};
  EXPECT_NEAR(map.mean(50.0, 0.3), 50, 1e-12);
  EXPECT_NEAR(map.spread(50.0, 0.3, 0.4).sd, 0.3, 1e-4);
  EXPECT_NEAR(map.spread(50.0, 0.3, 0.4).sd_observed, 0.5, 1e-4);
}

TEST(ResponseMap, HasTheMomentsOfAProbability) {
  const ResponseMap map{ResponseFamily::binomial, {0, 1}};
  for (const double sd : {0.01, 1.0, 30.0}) {
    for (const double latent : {-3.0, 0.2, 20.0}) {
      const double mean = normal_average(latent, sd, normal_chance);
      const double variance = normal_average(
          latent, sd, [&](double t) { return std::pow(normal_chance(t) - mean, 2); });
      EXPECT_NEAR(map.mean(latent, sd), mean, 1e-9);
      EXPECT_NEAR(map.spread(latent, sd, 0).sd, std::sqrt(variance), 1e-7);
      EXPECT_NEAR(map.spread(latent, sd, 0).sd_observed, std::sqrt(mean * std::abs(1 - mean)),
                  1e-6);
    }
  }
}

TEST(ResponseMap, HasTheQuantilesOfPoissonsAndOfTheGeometricDistribution) {
  const ResponseMap map{ResponseFamily::poisson, {0, INFINITY}};
  // With mean 3, the chances of up to 0, 2, 3, 6 and 7 are 0.050, 0.423, 0.647, 0.966 and 0.988.
  EXPECT_EQ(map.discrete_quantile(3, std::sqrt(3), 0.04), 0);
  EXPECT_EQ(map.discrete_quantile(3, std::sqrt(3), 0.5), 3);
  EXPECT_EQ(map.discrete_quantile(3, std::sqrt(3), 0.975), 7);
  // With mean 1 and variance 2, the chance of more than k is 2^-(k + 1).
  EXPECT_EQ(map.discrete_quantile(1, std::sqrt(2), 0.99), 6);
  EXPECT_NEAR(map.discrete_quantile(1e6, 1e3, 0.975), 1e6 + 1960, 3);
}

TEST(JoinedSides, HaveTheMeanSquareOfTheGreaterOfTwoNormals) {
  const Sides<double> sides{{1.0, 0.6}, {0.2, 0.5}, 0};
  const double square = normal_average(
      1, 0.2,
      [](double a) {
        return normal_average(
            0.6, 0.5, [&](double b) { return std::pow(std::max(a, b) - 1, 2); }, 600);
      },
      600);
  const Joined<double> greatest = join_sides(Join::greatest, sides);
  EXPECT_EQ(greatest.mean, 1);
  EXPECT_NEAR(greatest.sd, std::sqrt(square), 1e-4);
  const Joined<double> least = join_sides<double>(Join::least, {{-0.6, -1.0}, {0.5, 0.2}, 0});
  EXPECT_EQ(least.mean, -1);
  EXPECT_NEAR(least.sd, greatest.sd, 1e-14);
}

}  // namespace
}  // namespace lkr::test
