// The default on designs and responses that a Latin hypercube of a smooth function does not show.
#include <cmath>
#include <numbers>

#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "trend/problem.hpp"

namespace lkr::test {
namespace {

constexpr int kTrustSeeds = 4;

double unit_branin(const Vector& x) {
  constexpr double kPi = std::numbers::pi;
  const double a = 15 * x[0] - 5;
  return std::pow(15 * x[1] - 5.1 * a * a / (4 * kPi * kPi) + 5 * a / kPi - 6, 2) +
         10 * (1 - 1 / (8 * kPi)) * std::cos(a) + 10;
}

TEST(OnAGrid, IntervalsCoverBetweenTheLevels) {
  Random random(1);
  const auto additive = [](const Vector& x) {
    return std::exp(2 * x[0]) + std::sin(4 * x[1]) + 1 / (1 + 3 * x[2]);
  };
  for (const char* method : {"auto", "pck", "sparse"}) {
    const Options options = options_of({{"method", method}});
    for (Index levels = 4; levels <= 10; levels += 2) {
      const Model model = fit_function(unit_branin, full_grid(levels, 2), options);
      EXPECT_TRUE(is_honest(judge(model, unit_branin, uniform_matrix(300, 2, random)), 0.85,
                            kMostWidthUnseen))
          << method << levels;
    }
    for (Index levels = 3; levels <= 5; ++levels) {
      const Model model = fit_function(additive, full_grid(levels, 3), options);
      EXPECT_TRUE(
          is_honest(judge(model, additive, uniform_matrix(300, 3, random)), 0.85, kMostWidthUnseen))
          << method << levels;
    }
  }
  EXPECT_LT(
      judge(fit_function(unit_branin, full_grid(8, 2)), unit_branin, uniform_matrix(500, 2, random))
          .rmse,
      0.8);
}

// On four even levels, |x - 1/2| is exactly a parabola.
TEST(OnAGrid, ASymmetricResponseIsNoProofOfAPolynomial) {
  Random random(2);
  const auto kinked = [](const Vector& x) { return std::abs(x[0] - 0.5) + x[1]; };
  const Model model = fit_function(kinked, full_grid(4, 2));
  EXPECT_TRUE(
      is_honest(judge(model, kinked, uniform_matrix(300, 2, random)), 0.85, kMostWidthUnseen));
  EXPECT_LT(gradient_error(model, uniform_matrix(20, 2, random, -0.2, 1.2), 1e-6), 1e-4);
}

// A polynomial passes through all levels, and each run predicts the other one on its level.
TEST(OnAGrid, TwoRunsOnEachLevelAreNoProofEither) {
  Random random(3);
  const auto kinked = [](const Vector& x) { return std::abs(x[0] - 0.5); };
  const auto wavy = [](const Vector& x) { return std::exp(std::sin(5 * x[0])); };
  const auto falling = [](const Vector& x) { return 1 / (1 + 3 * x[0]); };
  std::vector<Judged> all;
  for (const auto function : {+kinked, +wavy, +falling}) {
    for (const Index levels : {4, 5, 6}) {
      Matrix x = uniform_matrix(2 * levels, 2, random);
      for (Index i = 0; i < x.rows(); ++i)
        x(i, 0) = static_cast<double>(i % levels) / static_cast<double>(levels - 1);
      const Model model = fit_function(function, x);
      all.push_back(judge(model, function, uniform_matrix(300, 2, random)));
    }
  }
  EXPECT_TRUE(is_honest(typical_of(all), 0.85));
}

TEST(OnAGrid, ValidationLeavesOutWholeLevels) {
  const ResponseSet set(fit_function(unit_branin, full_grid(6, 2)));
  EXPECT_LT(validate_responses(set, {}, {})[0].q2, 0.99);
}

TEST(AnOptimisersRuns, MakeTheModelNoWorseAndNoSurer) {
  const auto smooth = [](const Vector& x) {
    return std::exp(x[0] * x[1]) + std::sin(3 * x[2]) / (1 + x[0]);
  };
  for (int seed = 0; seed < kTrustSeeds; ++seed) {
    Random random(seed);
    const Matrix designed = hypercube(20, 3, random);
    Matrix crowd = normal_matrix(24, 3, random);
    for (Index i = 0; i < crowd.rows(); ++i) {
      for (Index j = 0; j < 3; ++j) {
        crowd(i, j) = (j == 0 ? 0.03 : 0.6) + 0.03 * std::pow(0.6, i) * crowd(i, j);
      }
    }
    const Matrix test = uniform_matrix(300, 3, random, -0.01, 1.01);
    const Model model = fit_function(smooth, stack_rows(designed, crowd));
    const Judged found = judge(model, smooth, test);
    EXPECT_LT(found.rmse, 1.5 * judge(fit_function(smooth, designed), smooth, test).rmse) << seed;
    EXPECT_TRUE(is_honest(found, 0.8)) << seed;
    // The crowd is left out whole, so its misses are like those of any one run.
    const Residuals held =
        validate_responses(ResponseSet(model), options_of({{"folds", "4"}}), {})[0];
    EXPECT_GT(std::abs(held.values.back()), 1e-5) << seed;
  }
}

TEST(NormalInputs, HaveTameTails) {
  const auto wavy = [](const Vector& x) { return std::tanh(x[0]) + 0.5 * std::sin(x[1]) * x[2]; };
  for (int seed = 0; seed < kTrustSeeds; ++seed) {
    Random random(seed);
    const Model model = fit_function(wavy, normal_matrix(150, 3, random));
    const Judged found = judge(model, wavy, normal_matrix(2000, 3, random));
    EXPECT_LT(found.rmse, 0.12) << seed;
    EXPECT_TRUE(is_honest(found, 0.85)) << seed;
  }
}

TEST(OutsideTheData, PredictionsStayTameAndAreCovered) {
  const auto rising = [](const Vector& x) {
    return std::tanh(3 * x[0] - 1) + std::sqrt(x[1] + 0.2);
  };
  for (int seed = 0; seed < kTrustSeeds; ++seed) {
    Random random(seed);
    const Model model = fit_function(rising, hypercube(50, 2, random));
    for (const double far : {1.1, 1.25, 1.5}) {
      Matrix test = uniform_matrix(50, 2, random);
      std::ranges::fill(test.col(0), far);
      const Judged found = judge(model, rising, test);
      EXPECT_LT(found.rmse, 0.3) << seed;
      EXPECT_TRUE(is_honest(found, 0.9)) << seed;
      EXPECT_LT(gradient_error(model, test, 1e-4), 1e-2) << seed;
    }
  }
}

TEST(AWarpedResponse, HasTheMeanOfItsNoiseAndSkewedQuantiles) {
  const auto level = [](const Vector& x) { return std::exp(1 + 2 * x[0] + std::sin(3 * x[1])); };
  double ratio = 0;
  for (int seed = 0; seed < kTrustSeeds; ++seed) {
    Random random(seed);
    const auto noisy = [&](const Vector& x) { return -level(x) * std::log(random.uniform()); };
    const Model model = fit_function(noisy, hypercube(300, 2, random));
    const Matrix test = uniform_matrix(1000, 2, random);
    ratio += mean_of(predicted(model, test).mean) / mean_of(values_of(level, test)) / kTrustSeeds;
    Matrix bounds(test.rows(), 2);
    model.quantiles(test, Vector{0.1, 0.9}, {}, bounds, {});
    const Vector fresh = values_of(noisy, test);
    Vector outside(2);
    for (Index i = 0; i < test.rows(); ++i) {
      outside[0] += fresh[i] < bounds(i, 0) ? 1e-3 : 0;
      outside[1] += fresh[i] > bounds(i, 1) ? 1e-3 : 0;
    }
    EXPECT_LT(max_difference(outside, Vector{0.1, 0.1}), 0.06) << seed;
  }
  EXPECT_NEAR(ratio, 1, 0.1);
}

TEST(AWarpedResponse, OfManyDecadesStaysPositive) {
  const auto steep = [](const Vector& x) {
    return std::pow(10, 8 * x[0] - 3 * x[1] * x[1] + std::sin(4 * x[2]));
  };
  for (int seed = 0; seed < kTrustSeeds; ++seed) {
    Random random(seed);
    const Model model = fit_function(steep, hypercube(40, 3, random));
    const Matrix test = uniform_matrix(301, 3, random);
    Vector errors = predicted(reloaded(model), test).mean;
    EXPECT_GT(std::ranges::min(errors), 0);
    for (Index i = 0; i < test.rows(); ++i)
      errors[i] = std::abs(errors[i] / steep(row_of(test, i)) - 1);
    std::ranges::sort(errors);
    EXPECT_LT(errors[150], 0.01) << seed;
  }
}

TEST(AWarpedResponse, ThatSaturatesDoesNotOvershoot) {
  const auto step = [](const Vector& x) { return 1 / (1 + std::exp(-25 * (x[0] + x[1] - 0.6))); };
  double log_ratio = 0;
  for (int seed = 0; seed < 2 * kTrustSeeds; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(40, 2, random);
    const Matrix test = uniform_matrix(500, 2, random);
    const Model model = fit_function(step, x);
    EXPECT_GT(std::ranges::min(predicted(model, test).mean), -0.2) << seed;
    log_ratio +=
        std::log(judge(model, step, test).rmse /
                 judge(fit_function(step, x, options_of({{"transform", "no"}})), step, test).rmse);
  }
  EXPECT_LT(log_ratio, 0);
}

TEST(OneInputAtATime, LeavesRoomForInteractions) {
  const auto coupled = [](const Vector& x) {
    return x[0] + x[1] * x[1] + x[2] + 3 * (x[0] - 0.5) * (x[1] - 0.5);
  };
  std::vector<Vector> rows = {{0.5, 0.5, 0.5}};
  for (Index input = 0; input < 3; ++input) {
    for (const double value : {0.0, 0.2, 0.35, 0.7, 0.85, 1.0})
      rows.emplace_back(3, 0.5)[input] = value;
  }
  Random random(3);
  const Model model = fit_function(coupled, matrix_from_rows(rows));
  EXPECT_TRUE(
      is_honest(judge(model, coupled, uniform_matrix(300, 3, random)), 0.9, kMostWidthUnseen));
  EXPECT_LT(predicted(model, matrix_from_rows({{0.5, 0.1, 0.5}})).sd[0], 1e-6);
  EXPECT_LT(gradient_error(model, uniform_matrix(10, 3, random)), 1e-5);
}

TEST(SharesThatSumToOne, SayNothingOfOtherSums) {
  Random random(4);
  Matrix x = uniform_matrix(40, 3, random, 0, 0.5);
  for (Index i = 0; i < x.rows(); ++i) x(i, 2) = 1 - x(i, 0) - x(i, 1);
  const auto linear = [](const Vector& at) { return at[0] + 2 * at[1] + 4 * at[2]; };
  const Model model = fit_function(linear, x);
  EXPECT_LT(predicted(model, matrix_from_rows({{0.2, 0.3, 0.5}})).sd[0], 1e-6);
  EXPECT_TRUE(is_honest(judge(model, linear, uniform_matrix(200, 3, random, 0, 0.5)), 0.9,
                        kMostWidthUnseen));
}

TEST(Outliers, AreLeftOutOnlyWhenAskedAndThenNamed) {
  Random random(5);
  const auto clean = [](const Vector& x) { return std::sin(4 * x[0]) + x[1] * x[1] + x[2]; };
  const Matrix x = hypercube(60, 3, random);
  Vector y = values_of(clean, x);
  y[16] += 20 * deviation_of(y);
  EXPECT_EQ(fit_model(x, y, {}, {}).training().given().rows(), 60);
  const Model model = fit_model(x, y, options_of({{"outliers", "drop"}}), {});
  EXPECT_LT(judge(model, clean, uniform_matrix(200, 3, random)).rmse, 1e-3);
  EXPECT_NE(join(model.notes(), " ").find("row 17 "), std::string::npos);
}

TEST(Quantiles, OfOneUnwarpedFitAreTheNormals) {
  Random random(6);
  const auto noisy = [&](const Vector& x) { return std::sin(5 * x[0]) + 0.1 * random.normal(); };
  const Model model =
      fit_function(noisy, hypercube(30, 1, random), options_of({{"method", "ordinary"}}));
  const Matrix test = uniform_matrix(5, 1, random);
  const Predicted found = predicted(model, test);
  Matrix of_function(5, 2);
  Matrix observed(5, 2);
  model.quantiles(test, Vector{0.5, 0.975}, of_function, observed, {});
  for (Index i = 0; i < 5; ++i) {
    EXPECT_NEAR(of_function(i, 0), found.mean[i], 1e-12);
    EXPECT_NEAR(of_function(i, 1), found.mean[i] + 1.959963984540054 * found.sd[i], 1e-12);
    EXPECT_NEAR(observed(i, 1), found.mean[i] + 1.959963984540054 * found.sd_observed[i], 1e-12);
  }
}

TEST(AHandfulOfRuns, IsNotFittedByChanceThroughWarps) {
  const auto coupled = [](const Vector& x) {
    return (1 + x[0]) * (2 - x[1]) / (0.5 + x[2]) + std::sin(3 * x[3] * x[4]) + x[5] * x[0];
  };
  std::vector<Judged> all;
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Model model = fit_function(coupled, hypercube(10, 6, random));
    all.push_back(judge(model, coupled, uniform_matrix(100, 6, random)));
  }
  EXPECT_TRUE(is_honest(typical_of(all), 0.85));
  EXPECT_GT(std::ranges::min(all, {}, &Judged::coverage).coverage, 0.5);
}

// The unequal repeat makes the equal ones evidence, but is itself thinned away.
TEST(APileOfRuns, MayHoldTheOnlyUnequalRepeat) {
  const auto smooth = [](const Vector& x) { return std::exp(x[0] * x[1]) + std::sin(3 * x[2]); };
  Random random(5);
  Matrix pile = normal_matrix(15, 3, random);
  for (double& value : pile.values()) value = 0.6 + 0.003 * value;
  const Matrix once = stack_rows(hypercube(30, 3, random), pile);
  const Indices leaders = Design(Training({once, values_of(smooth, once), {}})).thinned_rows;
  Index follower = once.rows() - 1;
  while (std::ranges::count(leaders, follower) > 0) --follower;
  const Matrix x = stack_rows(once, select_rows(once, Indices{0, 1, 2, 3, 4, 5, follower}));
  Vector y = values_of(smooth, x);
  y.back() += 1e-3;
  const Design design(Training({x, y, {}}));
  ASSERT_TRUE(design.thinned);
  ASSERT_LT(design.thinned->distinct().rows(), length(design.thinned_rows));

  const Matrix test = hypercube(300, 3, random);
  const Model plain = fit_model(x, y, options_of({{"method", "ordinary"}}), {});
  EXPECT_LT(judge(fit_model(x, y, {}, {}), smooth, test).rmse, judge(plain, smooth, test).rmse);
}

}  // namespace
}  // namespace lkr::test
