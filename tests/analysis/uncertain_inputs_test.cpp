// The description of uncertain inputs, as probabilities and sensitivities use it.
#include "analysis/probability/probability.hpp"
#include "analysis/sensitivity/sensitivity.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

Model linear_response(const char* name, double a, double b, double c) {
  Random random(1);
  return fit_function([=](const Vector& x) { return a * x[0] + b * x[1] + c * x[2]; },
                      hypercube(12, 3, random),
                      options_of({{"method", "universal"}, {"response_name", name}}));
}

double chance_of(const ResponseSet& set, Options options) {
  if (options.is("input_samples", "none")) options.set("relative_error", "0.02");
  return probability_of_passing(set, options, {}).value;
}

TEST(UncertainInputs, ALevelIsUsedIfItIsOneAndElseRefused) {
  Random random(1);
  Matrix x = hypercube(20, 2, random);
  for (Index i = 0; i < x.rows(); ++i) x(i, 1) = static_cast<double>(i % 2);
  const ResponseSet set(
      fit_function([](const Vector& at) { return at[0] + at[1]; }, x,
                   options_of({{"method", "universal"}, {"levels", ",\"steel,alu\""}})));
  const Model& model = *set.models()[0];
  for (const char* seed : {"1", "2"}) {
    const auto asking = [&](const char* text) {
      return options_of({{"above", "1.6"}, {"distributions", text}, {"seed", seed}});
    };
    const double truth = normal_chance(-1);
    EXPECT_NEAR(chance_of(set, asking("normal(0.5, 0.1), alu")), truth, 0.06 * truth);
    EXPECT_NEAR(chance_of(set, asking("x1=normal(0.5, 0.1)")), truth / 2, 0.03 * truth);
    EXPECT_NEAR(model_moments(model, asking("x1=0.25, x2=alu"), {}).mean.value, 1.25, 1e-6);
    const Options unknown = asking("normal(0.5, 0.1), banana");
    EXPECT_TRUE(is_refused(Status::option, "'banana'", [&] { chance_of(set, unknown); }));
    EXPECT_TRUE(
        is_refused(Status::option, "'banana'", [&] { shapley_effects(model, unknown, {}); }));
  }
}

TEST(UncertainInputs, ProbabilityTakesCorrelationsTwoLimitsAndSeveralResponses) {
  Random random(1);
  const Matrix x = hypercube(12, 3, random);
  Matrix y(12, 2);
  for (Index i = 0; i < 12; ++i) y(i, 0) = x(i, 0) + x(i, 1), y(i, 1) = 1000 * x(i, 2);
  const ResponseSet set = fit_responses(
      x, y, options_of({{"method", "universal"}, {"response_names", "sum,third"}}), {});
  const auto chance = [&](Options options) {
    options.set("distributions", "normal(0, 1)");
    return chance_of(set, options);
  };
  const double sd = std::sqrt(2 + 4 * std::sin(std::numbers::pi * 0.6 / 6));
  const double tail = normal_chance(-6 / sd);
  EXPECT_NEAR(chance(options_of({{"failure", "sum>6"}, {"correlations", "x1:x2=0.6"}})), tail,
              0.06 * tail);
  const double band = normal_chance(-3) - normal_chance(-3.2);
  EXPECT_NEAR(chance(options_of({{"response", "third"}, {"above", "3000"}, {"below", "3200"}})),
              band, 0.06 * band);
  EXPECT_NEAR(1 - chance(options_of({{"response", "third"}, {"above", "-4e3"}, {"below", "4e3"}})),
              2 * normal_chance(-4), 0.12 * normal_chance(-4));
  const double either = normal_chance(-5.5 / std::sqrt(2.0)) + normal_chance(-4);
  EXPECT_NEAR(chance(options_of({{"failure", "sum >= 5.5, third<-4000"}})), either, 0.06 * either);
  for (const auto& [words, options] : std::vector<std::pair<const char*, Options>>{
           {"must be less", options_of({{"response", "sum"}, {"above", "2"}, {"below", "1"}})},
           {"would be ignored", options_of({{"failure", "sum>1"}, {"below", "1"}})},
           {"did you mean 'sum'", options_of({{"failure", "sun>1"}})},
           {"as in stress>200", options_of({{"failure", "sum=1"}})}}) {
    EXPECT_TRUE(is_refused(Status::option, words, [&, &asked = options] { chance(asked); }));
  }
}

TEST(UncertainInputs, ProbabilityCountsTheRowsOfATable) {
  const ResponseSet set(linear_response("y", 1, 1, 0));
  EXPECT_EQ(chance_of(set, options_of({{"above", "1"},
                                       {"input_samples", "0,0,0, 1,1,0, 0.2,0.3,0, 0.4,0.1,0"}})),
            0.25);
}

// For x1 + x3, with x2 idle but correlated to x1 by r, the effects are (2 - r^2) / 4, r^2 / 4 and
// 1 / 2 (Iooss and Prieur 2019).
TEST(UncertainInputs, ShapleyEffectsFollowCorrelationsAndTables) {
  const Model model = linear_response("y", 1, 0, 1);
  const double r = 2 * std::sin(std::numbers::pi * 0.8 / 6);
  const Options copula =
      options_of({{"distributions", "normal(0, 1)"}, {"correlations", "x1:x2=0.8"}});
  Random random(2);
  Matrix points = input_law(model, copula).points(normal_matrix(3, 1500, random));
  std::ranges::fill(points.col(2), NAN);
  Options table = options_of({{"distributions", "x3=normal(0, 1)"}});
  table.set_reals("input_samples", transposed(points).values());
  for (const Options& options : {copula, table}) {
    EXPECT_TRUE(has_dependent_inputs(model, options));
    const std::vector<Sampled> effects = shapley_effects(model, options, {});
    EXPECT_NEAR(effects[0].value, (2 - r * r) / 4, 0.03);
    EXPECT_NEAR(effects[1].value, r * r / 4, 0.03);
    EXPECT_NEAR(effects[2].value, 0.5, 0.03);
  }
  const GroupIndices first = sobol_indices(model, {{0}}, copula, {})[0];
  EXPECT_NEAR(first.closed.value, 0.5, 4 * first.closed.error);
  EXPECT_NEAR(first.total.value, (1 - r * r) / 2, 4 * first.total.error);
}

}  // namespace
}  // namespace lkr::test
