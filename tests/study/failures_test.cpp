#include "campaign.hpp"
#include "study/viability.hpp"

namespace lkr::test {
namespace {

// Good and failed runs enclose the edge at 0.5 ever more closely.
TEST(Viability, KnowsAnEdgeAsCloselyAsTheRunsEncloseIt) {
  for (const double gap : {0.1, 0.01, 0.001}) {
    const Viability viability(matrix_from_rows({{0, 0.2, 0.5 - gap}}),
                              matrix_from_rows({{1, 0.8, 0.5 + gap}}), {});
    const auto chance = [&](double x) { return std::exp(viability.log_chance(Vector{x})); };
    EXPECT_NEAR(chance(0.5), 0.5, 0.01) << gap;
    EXPECT_GT(chance(0.5 - 2 * gap), 0.9) << gap;
    EXPECT_LT(chance(0.5 + 2 * gap), 0.1) << gap;
  }
}

TEST(Optimisation, SteersAwayFromFailedRuns) {
  const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1"}});
  const auto fragile = [](const Vector& x) { return x[0] < 0.4 ? Vector{NAN} : bowl(x); };
  Campaign campaign(fragile, first_runs(12, 2, ranges), ranges);
  const std::size_t failed_at_first = campaign.failed.size() / 2;
  Advice advice;
  for (int k = 0; k < 12; ++k) advice = campaign.step({});
  EXPECT_LE(campaign.failed.size() / 2 - failed_at_first, 6U);
  EXPECT_LT(std::ranges::min(campaign.y)[0], 1.02);
  EXPECT_TRUE(tells(advice, "failed runs"));
}

TEST(Optimisation, IsNotWalledOffByRunsThatFailAtRandom) {
  const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1"}});
  for (int seed = 1; seed <= 4; ++seed) {
    Random luck(seed);
    const auto flaky = [&](const Vector& x) {
      return luck.uniform() < 0.3 ? Vector{NAN} : bowl(x);
    };
    Campaign campaign(flaky, first_runs(20, 2, ranges), ranges);
    for (int k = 0; k < 6; ++k) campaign.step({});
    EXPECT_LT(std::ranges::min(campaign.y)[0], 1.0001) << seed;
  }
}

TEST(Optimisation, ConvergesOnlyNearAnOptimumOnTheEdgeOfFailures) {
  const auto height = [](double a, double b) {
    return 1 + 20 * (std::pow(a - 0.55, 2) + std::pow(b - 0.45, 2)) + std::pow(std::sin(5 * a), 2);
  };
  double least = HUGE_VAL;
  for (int k = 0; k < 6284; ++k) {
    least = std::min(least, height(0.5 + 0.3 * std::cos(k / 1e3), 0.4 + 0.3 * std::sin(k / 1e3)));
  }
  for (const char* seed : {"1", "2", "3"}) {
    const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1"}, {"seed", seed}});
    const auto holed = [&](const Vector& x) {
      return Vector{std::hypot(x[0] - 0.5, x[1] - 0.4) < 0.3 ? NAN : height(x[0], x[1])};
    };
    Campaign campaign(holed, first_runs(12, 2, ranges), ranges);
    const auto is_near = [&] { return std::ranges::min(campaign.y)[0] < 1.01 * least; };
    for (int k = 0; k < 70 && !is_near(); ++k)
      EXPECT_FALSE(campaign.step({}).has_converged) << seed;
    EXPECT_TRUE(is_near()) << seed;
  }
}

// The lightest beam that does not buckle has a width of 1 and a mass of 8^(1/3) = 2.
TEST(Optimisation, PredictsAnOptimumThatDoesNotFailAndThenReachesIt) {
  const auto beam = [](const Vector& x) {
    return Vector{x[0] * std::pow(x[1], 3) < 8 ? NAN : x[0] * x[1]};
  };
  int failing = 0;
  double expected_to_fail = 0;
  for (const char* seed : {"1", "2", "3"}) {
    const Options ranges = options_of({{"ranges", "x1=1:3, x2=1:4"}, {"seed", seed}});
    Campaign campaign(beam, first_runs(10, 2, ranges), ranges);
    for (int k = 0; k < 25; ++k) {
      const Optimum optimum = campaign.step({}).optimum.value();
      failing += std::isnan(beam(optimum.x)[0]) ? 1 : 0;
      expected_to_fail += 1 - optimum.chance;
    }
    EXPECT_LT(std::ranges::min(campaign.y)[0], 2.02) << seed;
  }
  EXPECT_LE(failing, 10);
  EXPECT_LE(failing, 3 * expected_to_fail);
}

}  // namespace
}  // namespace lkr::test
