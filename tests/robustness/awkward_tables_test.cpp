// Tables on which Kriging programs are known to break down.
#include <cmath>

#include "cases.hpp"

namespace lkr::robustness {
namespace {

class AwkwardTable : public MethodTest {};
class AwkwardKriging : public MethodTest {};
FOR_METHODS(AwkwardTable, all_methods());
FOR_METHODS(AwkwardKriging, kriging_methods());

double square(const Vector& point) { return point[0] * point[0]; }
double wave(const Vector& point) { return 10 * std::sin(point[0]); }

Matrix repeat_at_row_3() { return column_of({0, 0.3, 0.3, 0.7, 1}); }

void expect_small_reported_jitter(const Model& model) {
  for (const lassokrig::Member& member : model.members()) EXPECT_LE(member.jitter(), 1e-10);
  const bool reported = model.summary().find("jitter") != std::string::npos;
  EXPECT_EQ(reported, model.members()[0].jitter() > 0);
}

TEST_P(AwkwardKriging, FitsPointsThatCrowdTogether) {
  Vector x = even_values(10, -5, 5);
  for (int power = 1; power <= 10; ++power) x.push_back(std::pow(10.0, -power));
  // Ten effective points pin down a parabola closely, and a wave to a hundredth of its range.
  for (const auto& [function, tolerance] : {std::pair{&square, 1e-3}, {&wave, 0.2}}) {
    const Model model = fit(tabulate(column_of(x), function), {{"kernel", "gaussian"}});
    const Data truth = tabulate(column_of(even_values(41, -5, 5)), function);
    EXPECT_TRUE(is_sound(model.predict(truth.x)));
    EXPECT_TRUE(are_near(model.predict_mean(truth.x), truth.y, tolerance));
    EXPECT_GT(model.members()[0].jitter(), 0);
    expect_small_reported_jitter(model);
  }
}

TEST_P(AwkwardKriging, FitsADenseGridWithTheSmoothestKernel) {
  const Model model = fit(tabulate(column_of(even_values(200, -5, 5)), square),
                          {{"kernel", "gaussian"}, {"noise", "none"}});
  const Data truth = tabulate(column_of(even_values(41, -5, 5)), square);
  EXPECT_TRUE(are_near(model.predict_mean(truth.x), truth.y, 1e-3));
  expect_small_reported_jitter(model);
}

TEST_P(AwkwardTable, MergesEqualRepeats) {
  const Model model = fit({repeat_at_row_3(), {1, 2, 2, 0.5, 3}});
  const Model without = fit({column_of({0, 0.3, 0.7, 1}), {1, 2, 0.5, 3}});
  const Matrix queries = uniform_points(9, 1, 2);
  EXPECT_TRUE(are_identical(model.predict(queries), without.predict(queries)));
  EXPECT_TRUE(warns(model, "merged"));
  EXPECT_EQ(model.row_count(), 5);
}

TEST_P(AwkwardKriging, TakesUnequalRepeatsAsNoise) {
  const Data data{repeat_at_row_3(), {1, 2, 2.5, 0.5, 3}};
  const Model model = fit(data);
  // The pair alone has a variance of 0.125.
  EXPECT_GT(model.predict(data.x).sd_observed[1], 0.1);
  EXPECT_TRUE(warns(model, "noisy"));
  for (const char* noise : {"none", "0", "1,0,0,1,1"}) {
    EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "row 2 and row 3", [&] {
      fit(data, {{"noise", noise}});
    }));
  }
}

TEST_P(AwkwardKriging, SaysSoIfItCannotPassThroughCloseRows) {
  const Data data{column_of({0, 0.3, 0.3 + 1e-13, 0.7, 1}), {1, 2, 2.5, 0.5, 3}};
  EXPECT_GT(fit(data).predict(data.x).sd_observed[1], 0.1);
  EXPECT_TRUE(
      warns(fit(data, {{"noise", "none"}, {"kernel", "gaussian"}}), "does not pass through"));
}

// Were a row's twin left in the training rows, pure noise would seem easy to predict.
TEST_P(AwkwardTable, ValidatesRepeatsInOneFold) {
  const Matrix points = uniform_points(16, 2, 3);
  Random random(4);
  Data data{make_matrix(32, 2, [&](Index i, Index j) { return points(i % 16, j); }), Vector(32)};
  for (Index i = 0; i < 16; ++i) data.y[i + 16] = 1e-3 + (data.y[i] = random.normal());
  const lassokrig::Validation found = fit(data).validate({{"folds", 4}});
  for (Index i = 0; i < 16; ++i) {
    EXPECT_NEAR(found.residuals[i + 16] - found.residuals[i], 1e-3, 1e-9);
  }
  EXPECT_LT(found.q2, 0.3);
}

TEST(AwkwardTables, LeaveABlendNoDoubtFarFromAnExactPolynomial) {
  const auto polynomial = [](const Vector& x) { return 1 + 2 * x[0] - x[0] * x[1]; };
  for (int seed = 1; seed <= 15; ++seed) {
    const Data data = tabulate(uniform_points(30, 2, seed), polynomial);
    const Prediction found = Model::fit(data.x, data.y).predict(Matrix{{10, -7}});
    EXPECT_TRUE(are_near(found.sd, Vector(1), 1e-8)) << seed;
  }
}

TEST_P(AwkwardTable, FindsAnExactPolynomial) {
  if (is("ordinary")) GTEST_SKIP() << "its trend is a constant";
  const auto polynomial = [](const Vector& x) { return 1 + 2 * x[0] - x[0] * x[1]; };
  const Data data = tabulate(uniform_points(30, 2, 4), polynomial);
  const Model model = is("universal") ? fit(data, {{"trend", "quadratic"}}) : fit(data);
  const Data far = tabulate(Matrix{{0.5, 0.5}, {-3, 2}, {10, -7}}, polynomial);
  const Prediction found = model.predict(far.x);
  EXPECT_TRUE(are_near(found.mean, far.y, 1e-9));
  EXPECT_TRUE(are_near(found.sd_observed, Vector(3), 1e-9));
  const std::map<std::string, double> terms = {{"1", 1}, {"x1", 2}, {"x1*x2", -1}};
  Vector expected;
  for (const std::string& name : model.members()[0].term_names()) {
    expected.push_back(terms.contains(name) ? terms.at(name) : 0);
  }
  EXPECT_TRUE(are_near(model.members()[0].coefficients(), expected, 1e-10));
  EXPECT_TRUE(is("sparse") || std::isfinite(model.members()[0].log_likelihood()));
}

TEST_P(AwkwardTable, FitsAConstantResponse) {
  for (const double level : {0.0, 0.1, -3e100, 1e-129}) {
    const Model model = fit({uniform_points(12, 2, 5), Vector(12, level)});
    const Prediction found = model.predict(uniform_points(4, 2, 6));
    const double tolerance = 1e-12 * std::max(1.0, std::abs(level));
    EXPECT_TRUE(are_near(found.mean, Vector(4, level), tolerance));
    EXPECT_TRUE(are_near(found.sd_observed, Vector(4), tolerance));
    EXPECT_TRUE(warns(Model::from_bytes(model.to_bytes()), "constant"));
    EXPECT_EQ(model.summary().find("nan"), std::string::npos);
    EXPECT_TRUE(is_refused(LKR_ERROR_UNDEFINED, "", [&] { model.sobol({{"samples", 64}}); }));
  }
}

TEST_P(AwkwardTable, IgnoresAndReportsAnInputThatNeverVaries) {
  const auto widened = [](const Matrix& x, double middle) {
    return make_matrix(x.rows(), 3,
                       [&](Index i, Index j) { return j == 1 ? middle : x(i, j / 2); });
  };
  const Data data = smooth_data(20, 2);
  const Matrix queries = uniform_points(9, 2, 7);
  const Model model = fit({widened(data.x, 7), data.y});
  EXPECT_TRUE(warns(model, "x2 is constant"));
  const Prediction found = model.predict(widened(queries, 7));
  EXPECT_TRUE(are_identical(model.predict(widened(queries, -1e6)), found));
  EXPECT_TRUE(are_near(found.mean, fit(data).predict_mean(queries), 1e-6));
}

TEST_P(AwkwardTable, DropsTheSquareOfATwoLevelInput) {
  const auto design = [](Index rows, std::uint64_t seed) {
    Matrix x = uniform_points(rows, 2, seed);
    for (Index i = 0; i < rows; ++i) x(i, 1) = i % 2 == 0 ? 3 : 5;
    return tabulate(x, [](const Vector& p) { return p[1] * p[1] + p[0] * p[0]; });
  };
  const Data data = design(24, 8);
  const Model model = is("universal") ? fit(data, {{"trend", "quadratic"}}) : fit(data);
  for (const lassokrig::Member& member : model.members()) {
    EXPECT_EQ(join(member.term_names(), " ").find("x2^2"), std::string::npos);
  }
  const Data truth = design(8, 9);
  EXPECT_TRUE(are_near(model.predict_mean(truth.x), truth.y, 0.01));
}

TEST_P(AwkwardTable, FitsInputsThatAreCopiesOfEachOther) {
  const auto design = [](const Vector& t) {
    return tabulate(
        make_matrix(length(t), 3, [&](Index i, Index j) { return j == 2 ? 1 - 2 * t[i] : t[i]; }),
        [](const Vector& p) { return std::exp(p[0]); });
  };
  const Data truth = design(even_values(8, 0.1, 0.9));
  EXPECT_TRUE(are_near(fit(design(even_values(15, 0, 1))).predict_mean(truth.x), truth.y, 1e-3));
}

TEST_P(AwkwardTable, TakesASmallerTrendWhereRowsAreFew) {
  for (const auto& [rows, inputs] : {std::pair{6, 9}, {2, 1}, {2, 5}, {3, 2}, {4, 30}}) {
    const Model model = fit(smooth_data(rows, inputs));
    const Prediction found = model.predict(uniform_points(5, inputs, 10));
    EXPECT_TRUE(is_sound(found));
    EXPECT_GT(found.sd_observed[0], 1e-6) << rows << " rows cannot make it certain";
    for (const lassokrig::Member& member : model.members()) {
      EXPECT_LT(member.basis().term_count(), rows);
    }
  }
}

TEST_P(AwkwardTable, RefusesASinglePoint) {
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "1 row", [] { fit(smooth_data(1, 2)); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "same inputs", [] { fit({column_of({2, 2}), {0, 1}}); }));
}

TEST_P(AwkwardTable, DoesNotMistakeNoiseForSignal) {
  Random random(12);
  const Data data = tabulate(uniform_points(40, 10, 11), [&](auto&) { return random.normal(); });
  // Degree 3 in 10 inputs is 286 candidates.
  const bool selects = !is("auto") && !is("ordinary") && !is("universal");
  const Model model = selects ? fit(data, {{"degree", 3}}) : fit(data);
  EXPECT_NE(model.summary().find("optimistic"), std::string::npos);
  EXPECT_LT(model.validate({{"folds", 4}}).q2, 0.1);
}

double best_likelihood_on_grid(const lassokrig::Member& member, const Data& data) {
  const auto rows = static_cast<double>(length(data.y));
  double best = -INFINITY;
  for (const double first : {0.02, 0.06, 0.2, 0.6, 2.0}) {
    for (const double second : {0.02, 0.06, 0.2, 0.6, 2.0}) {
      // At variance 1 the slope by the variance is (Q - n) / 2, and the best variance is Q / n.
      const double slope = member.log_likelihood_at({first, second}, 1, 0).gradient[2];
      best =
          std::max(best, member.log_likelihood_at({first, second}, 1 + 2 * slope / rows, 0).value);
    }
  }
  return best;
}

TEST_P(AwkwardKriging, FindsALikelihoodNoWorseThanAGrid) {
  const auto wiggly = [](const Vector& x) { return std::sin(13 * x[0]) * std::cos(9 * x[1]); };
  for (int seed = 0; seed < (is("ordinary") ? 100 : 10); ++seed) {
    const Data data = tabulate(uniform_points(10, 2, seed), wiggly);
    const Model model = fit(data, {{"likelihood", "ml"}, {"noise", "none"}});
    const lassokrig::Member member = model.members()[0];
    EXPECT_GE(member.log_likelihood(), best_likelihood_on_grid(member, data) - 1e-3) << seed;
  }
}

TEST_P(AwkwardKriging, ReportsABoundHitAndAnIdentityCorrelation) {
  const Data data = smooth_data(15, 2);
  EXPECT_TRUE(warns(fit(data, {{"length_scale_max", 0.05}, {"noise", "none"}}), "bound"));
  EXPECT_TRUE(warns(fit(data, {{"length_scales", 1e-3}}), "uncorrelated"));
}

}  // namespace
}  // namespace lkr::robustness
