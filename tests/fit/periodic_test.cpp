#include <cmath>
#include <numbers>

#include "analysis/distance.hpp"
#include "data/circle.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "study/advice.hpp"

namespace lkr::test::periodic {
namespace {

constexpr double kDegree = std::numbers::pi / 180;

// Of an angle in degrees, and of a number from 0 to 1.
double torque(const Vector& x) {
  return std::exp(std::sin(kDegree * x[0] + 1)) * (1 + x[1]) + 0.3 * std::cos(2 * kDegree * x[0]);
}

Matrix angles_and_loads(Index rows, Random& random) {
  Matrix x = hypercube(rows, 2, random);
  for (double& angle : x.col(0)) angle *= 360;
  return x;
}

Matrix turned_by(Matrix x, double angle) {
  for (double& value : x.col(0)) value += angle;
  return x;
}

Options with_period(std::initializer_list<std::pair<const char*, const char*>> more = {}) {
  Options options = options_of(more);
  options.set("periodic", "x1=360");
  return options;
}

Vector slopes_of(const Function& function, const Matrix& x) {
  Vector slopes;
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0; j < x.cols(); ++j) {
      Vector above = row_of(x, i), below = above;
      above[j] += 1e-5, below[j] -= 1e-5;
      slopes.push_back((function(above) - function(below)) / 2e-5);
    }
  }
  return slopes;
}

void expect_periodic(const Model& model, const Matrix& x) {
  const Predicted here = predicted(model, x);
  const Predicted there = predicted(reloaded(model), turned_by(x, -720));
  for (Index i = 0; i < x.rows(); ++i) {
    EXPECT_NEAR(there.mean[i], here.mean[i], 1e-7);
    EXPECT_NEAR(there.sd[i], here.sd[i], 1e-6);
  }
}

TEST(APeriodicInput, RepeatsItsPredictionsAndPredictsBetter) {
  std::vector<Judged> with, without;
  for (int seed = 1; seed <= 8; ++seed) {
    Random random(seed);
    const Matrix x = angles_and_loads(25, random), fresh = angles_and_loads(200, random);
    const Model model = fit_function(torque, x, with_period());
    expect_periodic(model, fresh);
    EXPECT_LT(gradient_error(model, angles_and_loads(5, random), 1e-3), 1e-2);
    with.push_back(judge(model, torque, fresh));
    without.push_back(judge(fit_function(torque, x), torque, fresh));
  }
  EXPECT_LT(typical_of(with).rmse, 0.5 * typical_of(without).rmse);
  EXPECT_TRUE(is_honest(typical_of(with), 0.85));
}

TEST(APeriodicInput, TakesItsGradientsAlongTheCircle) {
  for (const char* method : {"auto", "universal", "sparse"}) {
    SCOPED_TRACE(method);
    Random random(4);
    const Matrix x = angles_and_loads(14, random), fresh = angles_and_loads(100, random);
    Options options = with_period({{"method", method}});
    const double alone = judge(fit_function(torque, x, options), torque, fresh).rmse;
    const Vector given = slopes_of(torque, x);
    options.set_reals("gradients", given);
    const Model model = fit_function(torque, x, options);
    EXPECT_LT(judge(model, torque, fresh).rmse, 0.3 * alone);
    expect_periodic(model, fresh);
    Matrix found(x.rows(), 2);
    model.gradients(x, found, {}, {});
    for (Index i = 0; i < x.rows(); ++i) EXPECT_NEAR(found(i, 0), given[2 * i], 0.1 * kDegree);
  }
}

TEST(APeriodicInput, GoesWithFidelityLevelsExtensionAndTheLargeSolver) {
  Random random(5);
  const Matrix fresh = angles_and_loads(100, random);
  const Matrix x = stack_rows(angles_and_loads(40, random), angles_and_loads(8, random));
  Vector y = values_of(torque, x), levels(48, 1);
  for (Index i = 0; i < 40; ++i) y[i] = 0.5 * y[i] - x(i, 1), levels[i] = 0;
  Options options = with_period();
  options.set_reals("fidelity", levels);
  const Model chain = fit_model(x, y, options, {});
  EXPECT_LT(judge(chain, torque, fresh).rmse, 0.02);
  expect_periodic(chain, fresh);

  const Model large =
      fit_function(torque, x, with_period({{"method", "ordinary"}, {"solver", "vecchia"}}));
  EXPECT_LT(judge(large, torque, fresh).rmse, 0.05);
  expect_periodic(large, fresh);

  const Matrix more = angles_and_loads(3, random);
  const Model few = fit_function(torque, angles_and_loads(12, random), with_period());
  const Model grown = extend_model(few, turned_by(more, 360), values_of(torque, more), {}, {});
  EXPECT_LT(judge(grown, torque, more).rmse, 1e-4);
}

TEST(APeriodicInput, HasOneRunAtBothEndsAndNoSeam) {
  Matrix x(13, 1);
  for (Index i = 0; i < 13; ++i) x(i, 0) = 30 * static_cast<double>(i);
  const Function sine = [](const Vector& at) { return std::sin(kDegree * at[0]); };
  const Model model = fit_function(sine, x, with_period());
  EXPECT_EQ(model.training().distinct().rows(), 12);
  EXPECT_FALSE(model.has_noise());
  const RunDistance distance(model.training());
  EXPECT_EQ(distance(Vector{-30}), 0);
  EXPECT_NEAR(distance(Vector{375}), std::sin(7.5 * kDegree) / std::sin(15 * kDegree), 1e-12);
}

TEST(APeriodicInput, RangesOverTheArcOfItsRuns) {
  const auto ends = [](const Vector& values) {
    const Range arc = arc_of(values, 360);
    return Vector{arc.low, arc.high};
  };
  EXPECT_EQ(ends({0, 90, 180, 270}), (Vector{0, 360}));
  EXPECT_EQ(ends({-135, -45, 45, 135}), (Vector{-180, 180}));
  EXPECT_EQ(ends({200, 210, 220, 230, 240}), (Vector{200, 240}));
  EXPECT_EQ(ends({340, 350, 0, 10, 20}), (Vector{-20, 20}));
  EXPECT_EQ(ends({160, 170, 180, -170, -160}), (Vector{160, 200}));
  EXPECT_EQ(ends({0, 360}), (Vector{0, 0}));
}

TEST(APeriodicInput, IsNotSuggestedAgainAPeriodOn) {
  Matrix x(4, 1);
  for (Index i = 0; i < 4; ++i) x(i, 0) = 90 * static_cast<double>(i);
  const ResponseSet set(
      fit_function([](const Vector& at) { return -std::cos(kDegree * at[0]); }, x, with_period()));
  const Advice advice = advise(set, 3, nullptr, options_of({{"ranges", "x1=0,45,90,360"}}), {});
  ASSERT_EQ(advice.suggestions.size(), 1);
  EXPECT_EQ(advice.suggestions[0].x[0], 45);
  EXPECT_TRUE(is_refused(Status::option, "not fitted with", [&] {
    advise(set, 1, nullptr, options_of({{"periodic", "x1=180"}}), {});
  }));
}

TEST(APeriodicInput, IsRefusedWithTheCause) {
  Random random(1);
  Matrix x = hypercube(8, 2, random);
  for (double& level : x.col(1)) level = std::round(level);
  const auto fit = [&](const char* text) {
    return fit_function(torque, x, options_of({{"periodic", text}, {"levels", R"(,"a,b")"}}));
  };
  for (const auto& [text, cause] : {std::pair{"x3=360", "no such input"},
                                    {"x2=2", "is a category"},
                                    {"x1", "as in angle=360"},
                                    {"x1=0", "a period is a number"},
                                    {"x1=-2pi", "a period is a number"},
                                    {"x1=1e101", "a period is a number"},
                                    {"x1=nan", "a period is a number"},
                                    {"x1=1,x1=2", "twice"}}) {
    const char* given = text;
    EXPECT_TRUE(is_refused(Status::option, cause, [&] { fit(given); })) << text;
  }
  EXPECT_EQ(fit("x1=2*pi").training().encoding().period(0), 2 * std::numbers::pi);
}

}  // namespace
}  // namespace lkr::test::periodic
