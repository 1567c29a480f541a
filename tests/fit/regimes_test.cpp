#include <cmath>

#include "helpers/fitting.hpp"

namespace lkr::test {
namespace {

// A part fails by whichever of two loads is less.
double failure_load(const Vector& x) {
  return std::min((1 + 2 * x[0]) * std::pow(0.8 + x[1], 2), 2.5 + x[2] + std::sin(2 * x[0]));
}

double pressure_behind_shock(const Vector& x) {
  return x[0] < 0.2 + 0.5 * x[1] * (1 + x[2]) / 2 ? 4 + x[1] * x[1] - x[0]
                                                  : 1 + 0.3 * std::sin(3 * x[0]);
}

double flame_speed(const Vector& x) { return x[0] + x[1] * x[1] > 0.8 ? 3 + x[0] * x[2] : 0; }

Model smooth_fit(const Function& function, const Matrix& x) {
  return fit_function(function, x, options_of({{"regimes", "no"}, {"limits", "none"}}));
}

TEST(Regimes, FollowAKink) {
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = hypercube(70, 3, random);
    const Matrix test = hypercube(400, 3, random);
    const Model model = fit_function(failure_load, x);
    ASSERT_NE(model.regimes(), nullptr);
    EXPECT_EQ(model.regimes()->join, Join::least);
    EXPECT_LT(judge(model, failure_load, test).rmse,
              judge(smooth_fit(failure_load, x), failure_load, test).rmse / 5);
  }
}

TEST(Regimes, FollowAJumpWithIntervalsThatWidenAtIt) {
  for (const Function& function : {Function(pressure_behind_shock), Function(flame_speed)}) {
    std::vector<Judged> all;
    std::vector<Judged> smooth;
    for (const int seed : {1, 2, 3}) {
      Random random(seed);
      const Matrix x = hypercube(80, 3, random);
      const Matrix test = hypercube(400, 3, random);
      const Model model = fit_function(function, x);
      ASSERT_NE(model.regimes(), nullptr);
      all.push_back(judge(model, function, test));
      smooth.push_back(judge(smooth_fit(function, x), function, test));
      const Vector sd = predicted(model, test).sd;
      EXPECT_GT(range_of(sd).high, 1.2);
      EXPECT_LT(range_of(sd).low, range_of(sd).high / 30);
      EXPECT_LT(gradient_error(model, Matrix(test.view().top(30))), 1e-3);
    }
    EXPECT_LT(typical_of(all).rmse, 0.9 * typical_of(smooth).rmse);
    EXPECT_TRUE(is_honest(typical_of(all), 0.95));
  }
}

TEST(Regimes, HaveTheQuantilesAndTheMomentsOfTheirOwnSamples) {
  Random random(4);
  const Model model = fit_function(pressure_behind_shock, hypercube(80, 3, random));
  ASSERT_NE(model.regimes(), nullptr);
  const Matrix x = hypercube(40, 3, random);
  constexpr Index kDraws = 4000;
  const Matrix paths = model.sample(x, 1, kDraws, {});
  const Predicted at = predicted(model, x);
  Matrix quantiles(x.rows(), 1);
  model.quantiles(x, Vector{0.3}, quantiles, {}, {});
  for (Index i = 0; i < x.rows(); ++i) {
    if (at.sd[i] < 0.5) continue;
    const Vector draws = row_of(paths, i);
    EXPECT_NEAR(mean_of(draws), at.mean[i], 0.1 * at.sd[i]);
    EXPECT_NEAR(deviation_of(draws), at.sd[i], 0.2 * at.sd[i]);
    const auto share_below = [&](double value) {
      return static_cast<double>(
                 std::ranges::count_if(draws, [&](double draw) { return draw < value; })) /
             kDraws;
    };
    EXPECT_LT(share_below(quantiles(i, 0) - 1e-4), 0.35);
    EXPECT_GT(share_below(quantiles(i, 0) + 1e-4), 0.25);
  }
}

TEST(Regimes, AreNotSeenInASmoothResponseWithNoise) {
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = hypercube(70, 2, random);
    Vector y =
        values_of([](const Vector& at) { return std::exp(2 * at[0]) * std::sin(4 * at[1]); }, x);
    for (double& value : y) value += 0.1 * random.normal();
    EXPECT_EQ(fit_model(x, y, options_of({{"regimes", "yes"}}), {}).regimes(), nullptr);
  }
}

TEST(Regimes, TakeMoreRunsOnTheirOwnSide) {
  Random random(5);
  const Model model = fit_function(failure_load, hypercube(70, 3, random));
  const Matrix more = hypercube(6, 3, random);
  const Model larger = reloaded(extend_model(model, more, values_of(failure_load, more), {}, {}));
  ASSERT_NE(larger.regimes(), nullptr);
  EXPECT_LT(judge(larger, failure_load, more).rmse, 1e-4);
}

}  // namespace
}  // namespace lkr::test
