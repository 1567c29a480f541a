#include "inference/sites.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

// The moments of the prior times the likelihood, by the midpoint rule.
Normal slowly(const Normal& prior, const std::function<double(double)>& log_likelihood) {
  constexpr int kPoints = 40000;
  double mass = 0;
  double first = 0;
  double second = 0;
  for (int k = 0; k < kPoints; ++k) {
    const double z = 20 * ((k + 0.5) / kPoints - 0.5);
    const double t = prior.mean + std::sqrt(prior.variance) * z;
    const double weight = std::exp(log_normal_density(z) + log_likelihood(t));
    mass += weight;
    first += weight * t;
    second += weight * t * t;
  }
  return {first / mass, second / mass - std::pow(first / mass, 2)};
}

void expect_near(const Normal& found, const Normal& expected) {
  EXPECT_NEAR(found.mean, expected.mean, 2e-3 * std::sqrt(expected.variance));
  EXPECT_NEAR(found.variance, expected.variance, 5e-3 * expected.variance);
}

TEST(Sites, MatchTheMomentsOfEachLikelihood) {
  for (const Normal& cavity : {Normal{0, 1}, {-2, 0.5}, {1.5, 4}}) {
    expect_near(given_trial(cavity, true), slowly(cavity, log_normal_chance));
    expect_near(given_trial(cavity, false),
                slowly(cavity, [](double t) { return log_normal_chance(-t); }));
    expect_near(given_sign(cavity, 1), slowly(cavity, [](double t) { return t > 0 ? 0 : -1e9; }));
    for (const double count : {0, 1, 12})
      expect_near(given_count(cavity, count, 2),
                  slowly(cavity, [&](double t) { return (count * t - std::exp(t)) / 2; }));
  }
}

TEST(Sites, TurnTheCavityIntoTheTiltedDistribution) {
  const Normal cavity{0.3, 2};
  const Normal tilted = given_trial(cavity, false);
  const Normal site = site_between(cavity, tilted);
  expect_near(
      slowly(cavity, [&](double t) { return -std::pow(t - site.mean, 2) / (2 * site.variance); }),
      tilted);
}

}  // namespace
}  // namespace lkr::test
