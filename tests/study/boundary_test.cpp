#include "analysis/probability/probability.hpp"
#include "helpers/fitting.hpp"
#include "study/advice.hpp"
#include "study/space/design.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

TEST(Boundary, GoesToTheLimitEvenWhereTheModelIsSure) {
  const Options options =
      options_of({{"criterion", "boundary"}, {"target", "15"}, {"distributions", "normal(0, 1)"}});
  Random random(1);
  const Model plane = fit_function([](const Vector& x) { return 3 * x[0] + 4 * x[1]; },
                                   hypercube(12, 2, random), options_of({{"method", "universal"}}));
  const Vector x = suggest(ResponseSet(plane), nullptr, options, {}).x;
  EXPECT_NEAR(3 * x[0] + 4 * x[1], 15, 0.2);
}

// The chance of failure is an integral over x1 alone.
TEST(Boundary, NarrowsAnIntervalThatHoldsTheTruth) {
  const auto margin = [](const Vector& x) {
    return 3.5 + std::sin(x[0]) + 0.1 * x[0] * x[0] - x[1];
  };
  double truth = 0;
  for (int k = -800; k <= 800; ++k) {
    truth += std::exp(log_normal_density(k / 100.0)) * normal_chance(-margin({k / 100.0, 0})) / 100;
  }
  Matrix x = plan_design(8, 2, nullptr, options_of({{"ranges", "a=-2:2, b=-2:2"}}), {});
  const Options asked =
      options_of({{"below", "0"}, {"distributions", "normal(0, 1)"}, {"relative_error", "0.02"}});
  const Options boundary =
      options_of({{"criterion", "boundary"}, {"target", "0"}, {"distributions", "normal(0, 1)"}});
  const Probability first = probability_of_passing(ResponseSet(fit_function(margin, x)), asked, {});
  bool has_converged = false;
  while (!has_converged && x.rows() < 40) {
    const Advice advice = advise(ResponseSet(fit_function(margin, x)), 2, nullptr, boundary, {});
    for (const Suggestion& next : advice.suggestions) x = stack_rows(x, matrix_from_rows({next.x}));
    has_converged = advice.has_converged;
  }
  const Probability last = probability_of_passing(ResponseSet(fit_function(margin, x)), asked, {});
  EXPECT_TRUE(has_converged);
  EXPECT_NEAR(last.value, truth, 0.1 * truth);
  EXPECT_LT(last.lower, truth);
  EXPECT_GT(last.upper, truth);
  EXPECT_LT(last.upper - last.lower, (first.upper - first.lower) / 2);
}

// The truth is an integral over a - b alone.
TEST(Boundary, OfASignHoldsTheTruth) {
  const auto sign = [](const Vector& x) {
    return 20 - std::pow(x[0] - x[1], 2) > 8 * std::pow(x[0] + x[1] - 4, 3) ? 1.0 : -1.0;
  };
  double truth = 0;
  for (int k = -800; k <= 800; ++k) {
    const double sum = 4 + std::cbrt((20 - 2 * std::pow(k / 100.0, 2)) / 8);
    truth +=
        std::exp(log_normal_density(k / 100.0)) * normal_chance((0.5 - sum) / std::sqrt(2)) / 100;
  }
  const char* law = "normal(0.25, 1)";
  const Options asked =
      options_of({{"below", "0"}, {"distributions", law}, {"relative_error", "0.1"}});
  const Options boundary =
      options_of({{"criterion", "boundary"}, {"target", "0"}, {"distributions", law}});
  for (const char* seed : {"1", "2", "3"}) {
    Matrix x =
        plan_design(24, 2, nullptr, options_of({{"ranges", "a=-5:5, b=-5:5"}, {"seed", seed}}), {});
    while (x.rows() < 72) {
      const Advice advice = advise(ResponseSet(fit_function(sign, x)), 12, nullptr, boundary, {});
      EXPECT_FALSE(advice.has_converged) << seed;
      for (const Suggestion& next : advice.suggestions)
        x = stack_rows(x, matrix_from_rows({next.x}));
    }
    const Probability found = probability_of_passing(ResponseSet(fit_function(sign, x)), asked, {});
    EXPECT_LT(found.lower, truth) << seed;
    EXPECT_GT(found.upper, truth) << seed;
    EXPECT_NEAR(std::log(found.value / truth), 0, std::log(2)) << seed;
  }
}

}  // namespace
}  // namespace lkr::test
