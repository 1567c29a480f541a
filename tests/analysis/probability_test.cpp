#include "analysis/probability/probability.hpp"

#include "analysis/probability/rare_event.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "study/space/design.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

RareEvent event_of(Index inputs, std::uint64_t seed,
                   const std::function<double(ConstSpan)>& margin) {
  const Margins margins = [&](ConstView points, Span values) {
    for (Index i = 0; i < points.cols(); ++i) values[i] = margin(points.col(i));
  };
  Random random(seed);
  RareEvent event = subset_simulation(margins, inputs, 3000, random, {});
  sharpen(event, margins, 0.02, random, {});
  return event;
}

TEST(RareEvent, MatchesKnownChancesWithinItsError) {
  const auto expect_chance = [](Index inputs, double chance, double (*margin)(ConstSpan)) {
    for (const std::uint64_t seed : {1, 2}) {
      const RareEvent event = event_of(inputs, seed, margin);
      EXPECT_LT(event.error, 0.03 * chance) << chance;
      EXPECT_NEAR(event.chance, chance, 4 * event.error);
    }
  };
  expect_chance(20, normal_chance(-4.75),
                [](ConstSpan z) { return 4.75 - 0.6 * z[0] - 0.8 * z[7]; });
  expect_chance(2, 1 - std::pow(1 - 2 * normal_chance(-5), 2),
                [](ConstSpan z) { return 5 - std::max(std::abs(z[0]), std::abs(z[1])); });
  expect_chance(2, std::exp(-12.5), [](ConstSpan z) { return 5 - std::hypot(z[0], z[1]); });
  expect_chance(2, -std::expm1(-2e-6), [](ConstSpan z) { return std::hypot(z[0], z[1]) - 2e-3; });
}

TEST(RareEvent, BoundsWhatItCannotFind) {
  const RareEvent never = event_of(2, 1, [](ConstSpan z) { return 2 + std::tanh(z[0]); });
  EXPECT_EQ(never.chance, 0);
  EXPECT_LT(never.error, 1e-12);
  const RareEvent flat = event_of(2, 1, [](ConstSpan) { return 1.0; });
  EXPECT_EQ(flat.chance, 0);
  EXPECT_DOUBLE_EQ(2 * flat.error, 3.0 / 3000);
}

TEST(NormalTransform, InvertsGammaAndBetaFarIntoTheirTails) {
  using enum Distribution::Kind;
  const NormalTransform of_gamma(Distribution{gamma, {2, 3}});
  const NormalTransform of_beta(Distribution{beta, {0.5, 1, 0, 10}});
  for (const double z : {-5.0, -1.0, 0.3, 5.0}) {
    const double t = of_gamma(z) / 3;
    const double above = (1 + t) * std::exp(-t);
    const double rarer = normal_chance(-std::abs(z));
    EXPECT_NEAR(z < 0 ? 1 - above : above, rarer, 1e-3 * rarer);
    const double below = std::sqrt(of_beta(z) / 10);
    EXPECT_NEAR(z < 0 ? below : 1 - below, rarer, 1e-3 * rarer);
  }
  EXPECT_NEAR(NormalTransform(Distribution{gamma, {1e12, 1}})(3), 1e12 + 3e6, 1e3);
}

Model plane_model() {
  Random random(1);
  return fit_function([](const Vector& x) { return 3 * x[0] + 4 * x[1]; }, hypercube(12, 2, random),
                      options_of({{"method", "universal"}}));
}

TEST(Probability, OfAPlaneIsTheNormalTailOnEitherSide) {
  const Model model = plane_model();
  const double truth = normal_chance(-4.75);
  const auto ask = [&](const char* side, int threads) {
    return probability_of_passing(ResponseSet(model),
                                  options_of({{side, "23.75"}, {"distributions", "normal(0, 1)"}}),
                                  {threads});
  };
  const Probability above = ask("above", 1);
  EXPECT_NEAR(above.value, truth, 0.04 * truth);
  EXPECT_LT(above.lower, truth);
  EXPECT_GT(above.upper, truth);
  EXPECT_LT(above.upper - above.lower, 0.15 * truth);
  EXPECT_GT(above.outside, 0.99);
  EXPECT_EQ(ask("below", 2).value, 1 - above.value);
}

TEST(Probability, IsRefusedWithoutOneLimitOrForDependentInputs) {
  EXPECT_TRUE(is_refused(Status::option, "one limit",
                         [] { probability_of_passing(ResponseSet(plane_model()), {}, {}); }));
  const Matrix shares =
      plan_design(20, 3, nullptr, options_of({{"constraints", "x1+x2+x3=1"}}), {});
  const Model model = fit_function([](const Vector& x) { return x[0] * x[1]; }, shares,
                                   options_of({{"method", "ordinary"}}));
  EXPECT_TRUE(is_refused(Status::undefined, "x3 = 1 - x1 - x2", [&] {
    probability_of_passing(ResponseSet(model), options_of({{"below", "0"}}), {});
  }));
}

}  // namespace
}  // namespace lkr::test
