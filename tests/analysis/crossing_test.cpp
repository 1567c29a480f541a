#include "analysis/probability/probability.hpp"
#include "analysis/probability/propagation.hpp"
#include "helpers/fitting.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test::crossing {
namespace {

Probability chance_that(const ResponseSet& set, const char* condition) {
  return probability_of_passing(
      set,
      options_of(
          {{"failure", condition}, {"distributions", "uniform(0, 1)"}, {"relative_error", "0.02"}}),
      {});
}

// It is on its floor on a quarter disc of radius 0.6, and on its ceiling beyond radius 1.
TEST(AResponseWithLimits, HasItsProbabilitiesAtAndBeyondThem) {
  const auto ramp = [](const Vector& x) {
    return std::clamp(x[0] * x[0] + x[1] * x[1] - 0.36, 0.0, 0.64);
  };
  const double quarter = std::numbers::pi / 4;
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const ResponseSet set(
        fit_function(ramp, hypercube(30, 2, random), options_of({{"limits", "0:0.64"}})));
    EXPECT_NEAR(chance_that(set, "y<=0").value, 0.36 * quarter, 0.02);
    EXPECT_NEAR(chance_that(set, "y>0").value, 1 - 0.36 * quarter, 0.02);
    EXPECT_NEAR(chance_that(set, "y<0.28").value, 0.64 * quarter, 0.03);
    EXPECT_NEAR(chance_that(set, "y>=0.64").value, 1 - quarter, 0.02);
    for (const char* never : {"y<0", "y>0.64", "y>=0.7"})
      EXPECT_EQ(chance_that(set, never).upper, 0);
    for (const char* always : {"y>=0", "y<1"}) EXPECT_EQ(chance_that(set, always).lower, 1);
    const ResponseDistribution spread =
        propagate(set, options_of({{"quantiles", "0.28,0.78"}, {"samples", "256"}}), {})
            .responses[0];
    EXPECT_GE(spread.lower.quantiles[0], 0);
    EXPECT_LE(spread.upper.quantiles[1], 0.64);
  }
}

// The chance of a 1 is 0.05 + 0.4 x, which never passes a half.
TEST(AResponseOfTrials, HasTheProbabilityOfItsOutcome) {
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(200, 1, random);
    const ResponseSet set(fit_function(
        [&](const Vector& at) { return random.uniform() < 0.05 + 0.4 * at[0] ? 1.0 : 0.0; }, x));
    for (const char* condition : {"y>0", "y>0.5", "y>=1"}) {
      const Probability found = chance_that(set, condition);
      EXPECT_NEAR(found.value, mean_of(set.values(0)), 0.02);
      EXPECT_LT(found.lower, 0.25);
      EXPECT_GT(found.upper, 0.25);
    }
    EXPECT_EQ(chance_that(set, "y>1").upper, 0);
  }
}

}  // namespace
}  // namespace lkr::test::crossing
