#include "analysis/effects.hpp"
#include "analysis/sensitivity/sensitivity.hpp"
#include "helpers/dependent_tables.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr {
namespace {

Options quadratic() { return test::options_of({{"method", "sparse"}, {"degree", "2"}}); }

Vector values_of(const std::vector<Sampled>& estimates) {
  Vector values;
  for (const Sampled& estimate : estimates) values.push_back(estimate.value);
  return values;
}

// Of x1 + 2 x2 + 2 x1 x3, the terms have 1, 4 and 4 ninths of the variance, and the last is halved.
TEST(Shapley, DividesAnInteractionEvenly) {
  Random random(1);
  const Matrix x = test::normal_matrix(40, 4, random);
  const auto simulator = [](ConstSpan p) { return p[0] + 2 * p[1] + 2 * p[0] * p[2]; };
  const Vector truth = {3 / 9.0, 4 / 9.0, 2 / 9.0, 0};
  Options settings = quadratic();
  settings.set("distributions", "normal(0, 1)");
  EXPECT_LT(test::max_difference(
                values_of(shapley_effects(test::simulated(x, simulator, settings), {}, {})), truth),
            1e-9);
  const std::vector<Sampled> sampled =
      shapley_effects(test::simulated(x, simulator, quadratic()),
                      test::options_of({{"distributions", "normal(0, 1)"}}), {});
  for (Index j = 0; j < 4; ++j)
    EXPECT_NEAR(sampled[j].value, truth[j], 4 * sampled[j].error + 1e-9);
  EXPECT_LT(sampled[0].error, 0.02);
}

// For x1 + x3, where x2 has correlation r with x1: x2 explains r^2 of x1's half when it comes
// first, which it does in half of all orders.
TEST(RunSampling, MatchesTheIndicesOfCorrelatedNormalInputs) {
  Random random(1);
  const Model model = test::simulated(
      test::correlated_pair(500, 3, 0.9, random), [](ConstSpan p) { return p[0] + p[2]; },
      quadratic());
  EXPECT_LT(test::max_difference(values_of(shapley_effects(model, {}, {})),
                                 Vector{0.5 - 0.81 / 4, 0.81 / 4, 0.5}),
            0.05);
  const auto indices =
      sobol_indices(model, {{0}, {1}, {0, 1}}, test::options_of({{"sample_from", "runs"}}), {});
  EXPECT_NEAR(indices[1].closed.value, 0.81 / 2, 0.06);
  EXPECT_NEAR(indices[0].total.value, 0.19 / 2, 0.02);
  EXPECT_NEAR(indices[1].total.value, 0, 1e-9);
  EXPECT_NEAR(indices[2].total.value, 0.5, 0.06);
}

// Any two shares fix the third, so an input's effect follows from the first-order indices S alone:
// 1/3 + (3 S_j - sum of S) / 6. For uniform mixtures and y = a + 2b + 4c they are 4/7, 1/28, 25/28.
TEST(RunSampling, GivesAMixtureTheSameSharesInEveryColumnOrder) {
  Random random(1);
  const Matrix x = test::mixtures(400, random);
  const Vector truth = {1 / 12.0 + 2 / 7.0, 1 / 12.0 + 1 / 56.0, 1 / 12.0 + 25 / 56.0};
  for (const Indices& order : {Indices{0, 1, 2}, Indices{2, 0, 1}}) {
    const Vector slopes = select(Vector{1, 2, 4}, order);
    const Model model = test::simulated(
        select_columns(x, order),
        [&](ConstSpan p) { return slopes[0] * p[0] + slopes[1] * p[1] + slopes[2] * p[2]; },
        quadratic());
    EXPECT_LT(test::max_difference(values_of(shapley_effects(model, {}, {})), select(truth, order)),
              0.04);
  }
}

TEST(RunSampling, IsChosenOnlyForDependentInputsWithoutDistributions) {
  Random random(1);
  const auto first = [](ConstSpan p) { return p[0]; };
  const Model dependent = test::simulated(test::mixtures(30, random), first, quadratic());
  EXPECT_TRUE(samples_runs(dependent, {}));
  EXPECT_FALSE(samples_runs(dependent, test::options_of({{"distributions", "uniform"}})));
  EXPECT_FALSE(samples_runs(dependent, test::options_of({{"sample_from", "distributions"}})));
  EXPECT_FALSE(
      samples_runs(test::simulated(test::uniform_matrix(30, 3, random), first, quadratic()), {}));
  EXPECT_TRUE(test::is_refused(Status::option, "would be ignored", [&] {
    shapley_effects(dependent,
                    test::options_of({{"distributions", "uniform"}, {"sample_from", "runs"}}), {});
  }));
}

TEST(RunSampling, StaysAmongTheResponsesOfBuildingsWithCollinearInputs) {
  SKIP_WITHOUT_OUTSIDE_DATA();
  const test::CsvTable table = test::read_csv(test::outside_data("real/energy.train.csv"));
  const Vector y = table.response();
  const Model model = test::fit_model(table.inputs(), y, {}, {});
  const Options options = test::options_of({{"sample_from", "runs"}, {"samples", "2048"}});
  const MeanAndVariance moments = model_moments(model, options, {});
  EXPECT_NEAR(moments.mean.value, mean_of(y), 1);
  EXPECT_NEAR(std::sqrt(moments.variance.value), deviation_of(y), 1);
  const Index glazing_area = 6;
  EXPECT_GT(shapley_effects(model, options, {})[glazing_area].value, 0.03);
  for (Index j = 0; j < model.inputs(); ++j) {
    const Range curve = range_of(effect_at_runs(model, RunDistance(model.training()), j, {}).mean);
    EXPECT_GT(curve.low, range_of(y).low) << j;
    EXPECT_LT(curve.high, range_of(y).high) << j;
  }
}

// The levels add 0, 3 and 0, with a variance of 2, however often each was run. The slope adds 1.
TEST(Levels, AreEquallyLikelyInSobolIndices) {
  Random random(1);
  Matrix x = test::uniform_matrix(40, 2, random, -1, 1);
  for (Index i = 0; i < 40; ++i) x(i, 0) = i < 4 ? 1 : i < 10 ? 3 : 0;
  Options options = quadratic();
  options.set("levels", "\"a,b,unseen,c\",");
  const Model model = test::simulated(
      x, [](ConstSpan p) { return (p[0] == 1 ? 3 : 0) + p[1]; }, options);
  const Options normal = test::options_of({{"distributions", "normal(0, 1)"}});
  EXPECT_NEAR(model_moments(model, normal, {}).mean.value, 1, 0.06);
  EXPECT_NEAR(sobol_indices(model, {{0}}, normal, {})[0].total.value, 2 / 3.0, 0.03);
  const EffectCurve curve = effect_at_runs(model, RunDistance(model.training()), 0, {});
  EXPECT_EQ(curve.x, (Vector{0, 1, 3}));
  EXPECT_NEAR(curve.mean[1] - curve.mean[2], 3, 1e-6);
}

// A property that the level fixes is as good as the level, so they halve its two thirds.
TEST(Levels, ShareTheirEffectWithAPropertyOfTheirs) {
  Random random(1);
  Matrix x = test::normal_matrix(300, 3, random);
  for (Index i = 0; i < 300; ++i) {
    x(i, 0) = double(i % 3);
    x(i, 1) = Vector{0, 3, 0.01}[i % 3];
  }
  Options options = quadratic();
  options.set("levels", "\"a,b,c\",,");
  const Model model = test::simulated(
      x, [](ConstSpan p) { return p[1] + p[2]; }, options);
  EXPECT_LT(test::max_difference(values_of(shapley_effects(model, {}, {})), Vector(3, 1 / 3.0)),
            0.05);
  EXPECT_TRUE(effect_at_runs(model, RunDistance(model.training()), 0, {}).is_joint);
}

// Response t is cos(t) a + sin(t) b, of which a has the share cos(t)^2. The last is constant.
TEST(SharesByResponse, FollowTheInputsAlongACurve) {
  Random random(1);
  const Matrix x = test::hypercube(100, 2, random);
  Matrix y(100, 21);
  for (Index t = 0; t < 20; ++t) {
    for (Index i = 0; i < 100; ++i) y(i, t) = std::cos(t) * x(i, 0) + std::sin(t) * x(i, 1);
  }
  const ResponseSet set = test::fit_responses(x, y, quadratic(), {});
  for (const char* source : {"distributions", "runs"}) {
    const Matrix shares = shares_by_response(set, test::options_of({{"sample_from", source}}), {});
    for (Index t = 0; t < 20; ++t) EXPECT_NEAR(shares(0, t), std::pow(std::cos(t), 2), 0.04) << t;
    EXPECT_TRUE(std::isnan(shares(1, 20)));
  }
}

TEST(EffectAtRuns, IsAnInputsOwnTermDespiteCorrelation) {
  Random random(1);
  const Matrix x = test::correlated_pair(200, 2, 0.9, random);
  const Model model = test::simulated(
      x, [](ConstSpan p) { return p[0] * p[0] + 5 * p[1]; }, quadratic());
  const EffectCurve curve = effect_at_runs(model, RunDistance(model.training()), 0, {});
  EXPECT_FALSE(curve.is_joint);
  ASSERT_EQ(curve.x.size(), 21);
  for (Index k = 0; k < 21; ++k) {
    EXPECT_NEAR(curve.mean[k] - curve.x[k] * curve.x[k], curve.mean[0] - curve.x[0] * curve.x[0],
                1e-8);
    EXPECT_NEAR(curve.mean[k], curve.x[k] * curve.x[k] + 5 * mean_of(x.col(1)), 0.15);
  }
}

// Given c, the other two shares are (1 - c) / 2 on average.
TEST(EffectAtRuns, IsJointForAShareOfAMixture) {
  Random random(1);
  const Model model = test::simulated(
      test::mixtures(400, random), [](ConstSpan p) { return p[0] + 2 * p[1] + 4 * p[2]; },
      quadratic());
  const EffectCurve curve = effect_at_runs(model, RunDistance(model.training()), 2, {});
  EXPECT_TRUE(curve.is_joint);
  ASSERT_EQ(curve.x.size(), 20);
  for (Index k = 0; k < 20; ++k) EXPECT_NEAR(curve.mean[k], 1.5 + 2.5 * curve.x[k], 0.2);
}

}  // namespace
}  // namespace lkr
