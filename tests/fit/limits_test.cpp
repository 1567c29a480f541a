#include <cmath>

#include "analysis/description.hpp"
#include "fit/forms/censoring.hpp"
#include "fit/levels.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

double overlap(const Vector& x) { return x[0] + 0.4 * std::sin(3 * x[1]) - 0.5 * x[2] - 0.4; }
double contact_force(const Vector& x) {
  return (1 + x[1]) * std::pow(std::max(overlap(x), 0.0), 1.5);
}
double conversion(const Vector& x) { return std::clamp(0.4 + 1.5 * overlap(x), 0.0, 1.0); }

const Options& without_forms() {
  static const Options options =
      options_of({{"limits", "none"}, {"regimes", "no"}, {"family", "gaussian"}});
  return options;
}

TEST(Limits, AreFoundWithThePowerByWhichTheResponseLeavesThem) {
  std::vector<Judged> all;
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = hypercube(60, 3, random);
    const Matrix test = hypercube(400, 3, random);
    const Model model = fit_function(contact_force, x);
    ASSERT_NE(model.transform(), nullptr);
    EXPECT_EQ(model.limits().low, 0);
    EXPECT_EQ(model.transform()->map.power, 1.5);
    all.push_back(judge(model, contact_force, test));
    EXPECT_LT(all.back().rmse,
              judge(fit_function(contact_force, x, without_forms()), contact_force, test).rmse / 3);
    EXPECT_LT(judge(model, contact_force, x).rmse, 1e-4);
    EXPECT_LT(gradient_error(model, Matrix(test.view().top(10)), 1e-4), 0.02);
  }
  EXPECT_TRUE(is_honest(typical_of(all), 0.9));
}

TEST(Limits, HoldMeansQuantilesAndSamplesForEveryMethod) {
  Random random(4);
  const Matrix x = hypercube(40, 3, random);
  Matrix far = hypercube(60, 3, random);
  for (double& value : far.values()) value = 4 * value - 1.5;
  for (const char* method : {"auto", "ordinary", "lasso", "sparse"}) {
    const Model model =
        fit_function(conversion, x, options_of({{"limits", "0:1"}, {"method", method}}));
    Matrix quantiles(far.rows(), 2);
    model.quantiles(far, Vector{1e-6, 1 - 1e-6}, quantiles, {}, {});
    for (const Matrix& values : {Matrix(as_const_column(predicted(model, far).mean)), quantiles,
                                 model.sample(far, 1, 5, {})}) {
      EXPECT_EQ(range_of(values.values()).low, 0) << method;
      EXPECT_EQ(range_of(values.values()).high, 1) << method;
    }
  }
}

TEST(Limits, AreNotFoundInTiesThatRoundingOrASmoothMinimumMake) {
  Random random(5);
  const Matrix x = hypercube(80, 3, random);
  EXPECT_EQ(
      fit_function([](const Vector& at) { return std::floor(8 * at[0]) / 4 - 1; }, x).limits().low,
      -INFINITY);
  Matrix crowded = x;
  for (Index i = 0; i < 8; ++i) {
    for (Index k = 0; k < 3; ++k) crowded(i, k) = 0.5 + 1e-7 * random.normal();
  }
  const Function bowl = [](const Vector& at) {
    return std::pow(std::hypot(at[0] - 0.5, at[1] - 0.5, at[2] - 0.5), 2);
  };
  EXPECT_EQ(fit_function(bowl, crowded).limits().low, -INFINITY);
}

TEST(Limits, TakeANoisyValueALittlePastAndRefuseOneFarPast) {
  Random random(6);
  const Matrix x = hypercube(80, 3, random);
  Vector y = values_of(conversion, x);
  for (double& value : y) value += 0.02 * random.normal();
  const Options options = options_of({{"limits", "0:1"}});
  const Model model = fit_model(x, y, options, {});
  EXPECT_NE(join(model.notes(), " ").find("pass a limit"), std::string::npos);
  Matrix on_floor(1, 3);
  on_floor(0, 2) = 1;
  EXPECT_NEAR(predicted(model, on_floor).sd_observed[0], 0.02, 0.008);
  EXPECT_TRUE(is_refused(Status::data, "too far past the limit 1",
                         [&] { extend_model(model, Matrix(1, 3), {3.0}, {}, {}); }));
  y[16] = 1.6;
  EXPECT_TRUE(is_refused(Status::data, "row 17 ", [&] { fit_model(x, y, options, {}); }));
}

TEST(Limits, LeaveRoomForEveryRunAtAPointThatWasRunOften) {
  for (const int seed : {1, 2, 3, 4, 5, 6}) {
    Random random(seed);
    Matrix x(32, 1);
    Vector y;
    for (Index i = 0; i < x.rows(); ++i) {
      x(i, 0) = static_cast<double>(i % 4);
      y.push_back(random.uniform() < x(i, 0) / 4 ? 4 + 0.05 * random.normal() : 0);
    }
    const Predicted at =
        predicted(fit_model(x, y, options_of({{"limits", "0:"}, {"regimes", "no"}}), {}), x);
    for (Index i = 0; i < x.rows(); ++i)
      EXPECT_LE(std::abs(y[i] - at.mean[i]), 6 * at.sd_observed[i]);
  }
}

TEST(Limits, RefitAPieceForAnUnequalRepeatIfAnyOfItsMembersInterpolates) {
  Random random(9);
  const Matrix x = hypercube(20, 3, random);
  const Options options = options_of({{"method", "ordinary"}});
  const Model exact = fit_function(overlap, x, options);
  const Model noisy = fit_function(
      [](const Vector& at) { return overlap(at) + 0.2 * std::sin(1e4 * at[0]); }, x, options);
  const Mixture blend = {
      exact.leading().training, {noisy.leading().leader(), exact.leading().leader()}, {0.5, 0.5}};
  ASSERT_TRUE(blend.has_noise() && blend.has_interpolator());

  Indices rows = first_indices(20);
  rows.push_back(0);
  Table table = exact.training().given().subset(rows);
  table.y.back() += 0.1;
  const Variables& inputs = exact.training().encoding().variables();
  const FitSpec spec(options, inputs);
  const Predictors below;
  const SmoothFitter smooth = smooth_fitter(inputs, below);
  const PieceFit grown =
      with_rows({table, inputs, spec, smooth},
                {{shared_predictor(Predictor(blend)), first_indices(20)}, {}}, {20}, {});
  EXPECT_EQ(grown.piece.predictor->training().given().y, table.y);
  EXPECT_FALSE(grown.piece.predictor->leading().has_interpolator());
}

TEST(Limits, ThatWereFoundGiveWayToARunBeyondThem) {
  Random random(7);
  const Model model = fit_function(contact_force, hypercube(50, 3, random));
  ASSERT_EQ(model.limits().low, 0);
  const Matrix more = hypercube(1, 3, random);
  const Model larger = extend_model(model, more, {-0.3}, {}, {});
  EXPECT_EQ(larger.limits().low, -INFINITY);
}

TEST(Limits, ThatAreGivenKeepTheirRunsFromBeingOutliers) {
  Random random(9);
  const Function flame = [](const Vector& at) { return at[0] + at[1] > 0.55 ? 5 + at[2] : 0; };
  const Matrix x = hypercube(40, 3, random);
  EXPECT_LT(fit_function(flame, x, options_of({{"outliers", "drop"}})).training().given().rows(),
            40);
  EXPECT_EQ(fit_function(flame, x, options_of({{"outliers", "drop"}, {"limits", "0:"}}))
                .training()
                .given()
                .rows(),
            40);
}

TEST(Limits, LeaveAnInputIgnoredThatVariesOnlyOnThem) {
  Random random(10);
  Matrix x = hypercube(30, 2, random);
  for (Index i = 0; i < x.rows(); ++i) x(i, 1) = x(i, 0) < 0.3 ? x(i, 1) : 0.5;
  const Model model = fit_function([](const Vector& at) { return std::max(at[0] - 0.5, 0.0); }, x);
  EXPECT_NE(Description(ResponseSet::share(model)).summary({}).find("x2 ignored"),
            std::string::npos);
}

TEST(Limits, GoByTheResponsesNames) {
  Random random(8);
  Dataset data{Variables::numeric(3), hypercube(30, 3, random), {"yield", "mass"}, Matrix(30, 2)};
  std::ranges::copy(values_of(conversion, data.x), data.y.col(0).begin());
  std::ranges::copy(values_of(overlap, data.x), data.y.col(1).begin());
  const auto fit = [&](const char* limits) {
    return fit_responses(data, FitSpec(options_of({{"limits", limits}}), data.inputs), {});
  };
  const ResponseSet set = reloaded(fit("yield=0:1,mass=:7"));
  EXPECT_EQ(set.response(0)->limits().high, 1);
  EXPECT_EQ(set.response(1)->limits().low, -INFINITY);
  EXPECT_EQ(reloaded(set.only(1)).response(0)->limits().high, 7);
  for (const auto& [text, words] : {std::pair("yeld=0:1", "the nearest is 'yield'"),
                                    {"1:0", "not below"},
                                    {"0", "written as"},
                                    {"0:one", "no number"},
                                    {"nan:", "no number"},
                                    {"0:1e200", "no number"},
                                    {"0:1,0:2", "two pairs"},
                                    {"mass=0:,mass=1:", "twice"}}) {
    EXPECT_TRUE(is_refused(Status::option, words, [&, given = text] { fit(given); })) << text;
  }
}

}  // namespace
}  // namespace lkr::test
