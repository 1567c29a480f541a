#include "analysis/probability/propagation.hpp"

#include "analysis/sensitivity/sensitivity.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

ResponseSet sum_of_two() {
  Random random(1);
  return ResponseSet(fit_function([](const Vector& x) { return x[0] + x[1]; },
                                  hypercube(10, 2, random), options_of({{"method", "universal"}})));
}

TEST(Propagation, GivesTheFiguresOfAGumbelVariable) {
  const Options options =
      options_of({{"distributions", "x1=gumbel(3, 2), x2=0.5"}, {"quantiles", "0.5,0.99"}});
  const Propagation found = propagate(sum_of_two(), options, {});
  const auto& [edges, value, lower, upper] = found.responses[0];
  const auto below = [](double y) { return std::exp(-std::exp(-(y - 3.5) / 2)); };
  EXPECT_NEAR(value.mean, 3.5 + 2 * std::numbers::egamma, 0.002);
  EXPECT_NEAR(value.sd, 2 * std::numbers::pi / std::sqrt(6.0), 0.005);
  EXPECT_NEAR(below(value.quantiles[0]), 0.5, 2e-4);
  EXPECT_NEAR(below(value.quantiles[1]), 0.99, 2e-4);
  for (Index k = 0; k < length(value.shares); ++k) {
    EXPECT_NEAR(value.shares[k], below(edges[k + 1]) - below(edges[k]), 3e-4);
  }
  EXPECT_NE(found.warnings.at(0).find("beyond the runs"), std::string::npos);
  EXPECT_EQ(propagate(sum_of_two(), options, {3}).responses[0].upper.quantiles, upper.quantiles);
}

// With every input fixed, the interval of the mean is that of one prediction.
TEST(Propagation, CarriesTheModelsOwnUncertainty) {
  Random random(1);
  const Model model =
      fit_function([](const Vector& x) { return std::sin(5 * x[0]) * std::cos(4 * x[1]); },
                   hypercube(12, 2, random), options_of({{"method", "ordinary"}}));
  const Predicted there = predicted(model, matrix_from_rows({{0.9, 0.1}}));
  const ResponseDistribution found =
      propagate(ResponseSet(model), options_of({{"distributions", "0.9, 0.1"}, {"samples", "64"}}),
                {})
          .responses[0];
  EXPECT_NEAR(found.value.mean, there.mean[0], 1e-9);
  EXPECT_NEAR(found.upper.mean - found.lower.mean, 3.92 * there.sd[0], 0.8 * there.sd[0]);
}

TEST(Propagation, UsesEveryRowOfATableAndRefusesAQuantileOfOne) {
  const Propagation found =
      propagate(sum_of_two(), options_of({{"input_samples", "0.1,0.1, 0.2,0.4, 0.5,0.5"}}), {});
  EXPECT_NEAR(found.responses[0].value.mean, 0.6, 1e-9);
  EXPECT_NE(join(found.warnings, " ").find("Fewer than ten"), std::string::npos);
  EXPECT_TRUE(is_refused(Status::option, "below 1", [] {
    propagate(sum_of_two(), options_of({{"quantiles", "1"}}), {});
  }));
}

// The figures of a polynomial chaos come from its coefficients, so they need the right polynomials.
TEST(Propagation, AgreesWithASavedChaosUnderTheFurtherDistributions) {
  Random random(1);
  const Model model = reloaded(fit_function(
      [](const Vector& x) { return x[0] * x[1] + x[2] * x[2] + x[3]; }, hypercube(40, 4, random),
      options_of({{"method", "sparse"},
                  {"degree", "2"},
                  {"distributions",
                   "x2=weibull(2, 0.5), x1=gumbel(0.4, 0.1), x3=triangular(0, 0.2, 1), "
                   "x4=truncnormal(0.5, 0.3, 0, inf)"}})));
  const MeanAndVariance exact = model_moments(model, {}, {});
  const Statistics sampled = propagate(ResponseSet(model), {}, {}).responses[0].value;
  EXPECT_EQ(exact.mean.error, 0);
  EXPECT_NEAR(exact.mean.value, sampled.mean, 1e-3);
  EXPECT_NEAR(std::sqrt(exact.variance.value), sampled.sd, 4e-3);
}

}  // namespace
}  // namespace lkr::test
