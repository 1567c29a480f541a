// Cheap runs, gradients and a noise that varies.
#include <cmath>

#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

double costly(const Vector& x) { return std::sin(5 * x[0]) * std::cos(3 * x[1]) + 2 * x[2] * x[0]; }

Matrix costly_gradients(const Matrix& x) {
  Matrix slopes(3, x.rows());
  for (Index i = 0; i < x.rows(); ++i) {
    slopes(0, i) = 5 * std::cos(5 * x(i, 0)) * std::cos(3 * x(i, 1)) + 2 * x(i, 2);
    slopes(1, i) = -3 * std::sin(5 * x(i, 0)) * std::sin(3 * x(i, 1));
    slopes(2, i) = 2 * x(i, 0);
  }
  return slopes;
}

Options with_gradients(const Matrix& slopes, Options options = {}) {
  options.set_reals("gradients", slopes.values());
  return options;
}

bool notes_say(const Model& model, const std::string& words) {
  return join(model.notes(), " ").find(words) != std::string::npos;
}

TEST(Gradients, CutTheErrorOfEveryMethodThatTakesThem) {
  Random random(1);
  const Matrix x = hypercube(20, 3, random);
  const Matrix test = uniform_matrix(200, 3, random);
  for (const char* method : {"auto", "lasso", "ordinary", "universal", "pbk", "pck", "sparse"}) {
    SCOPED_TRACE(method);
    const Options options = options_of({{"method", method}});
    const Model model = fit_function(costly, x, with_gradients(costly_gradients(x), options));
    const Judged found = judge(model, costly, test);
    EXPECT_LT(found.rmse, 0.4 * judge(fit_function(costly, x, options), costly, test).rmse);
    // The sd of method sparse comes from folds, which select its terms on fewer runs.
    EXPECT_TRUE(
        is_honest(found, 0.7, options.is("method", "sparse") ? kMostWidthUnseen : kMostWidth));
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
    EXPECT_LT(gradient_error(model, Matrix(test.view().top(5)), 1e-4), 1e-2);
    EXPECT_TRUE(model.notes().empty());
  }
}

// The values alone are too few to find it, and a warp suits its linear trend better than none.
TEST(Gradients, FindAPolynomialThatLooksSkewed) {
  const Function valley = [](const Vector& x) {
    return std::pow(3 * x[0] * x[0] - x[1], 2) + std::pow(3 * x[1] * x[1] - x[2], 2) +
           std::pow(3 * x[2] * x[2] - x[3], 2);
  };
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(14, 4, random);
    Matrix slopes(4, x.rows());
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index k = 0; k < 3; ++k) {
        const double miss = 3 * x(i, k) * x(i, k) - x(i, k + 1);
        slopes(k, i) += 12 * miss * x(i, k);
        slopes(k + 1, i) -= 2 * miss;
      }
    }
    const Model model = fit_function(valley, x, with_gradients(slopes));
    EXPECT_LT(judge(model, valley, uniform_matrix(100, 4, random)).rmse, 1e-8) << seed;
  }
}

TEST(Gradients, MayBePartlyUnknownAndComeWithNewRows) {
  Random random(2);
  const Matrix x = hypercube(15, 3, random);
  Matrix slopes = costly_gradients(x);
  for (Index i = 0; i < x.rows(); ++i) slopes(i % 3, i) = NAN;
  const Model model = fit_function(costly, x, with_gradients(slopes));
  const Matrix more = hypercube(5, 3, random);
  for (const char* refit : {"no", "yes"}) {
    const Model extended = reloaded(
        extend_model(model, more, values_of(costly, more),
                     with_gradients(costly_gradients(more), options_of({{"refit", refit}})), {}));
    Matrix found(5, 3);
    extended.gradients(more, found, {}, {});
    EXPECT_LT(max_difference(transposed(found).values(), costly_gradients(more).values()), 0.1);
  }
  EXPECT_GT(validate_responses(ResponseSet(model), options_of({{"folds", "5"}}), {})[0].q2, 0.8);
}

TEST(Gradients, ThatContradictTheValuesAreNamed) {
  for (const double factor : {-1.0, 1000.0, 0.01}) {
    Random random(3);
    const Matrix x = hypercube(30, 3, random);
    Matrix slopes = costly_gradients(x);
    for (Index i = 0; i < x.rows(); ++i) slopes(1, i) *= factor;
    const Model model =
        fit_function(costly, x, with_gradients(slopes, options_of({{"method", "ordinary"}})));
    EXPECT_TRUE(notes_say(model, "gradients by x2 contradict")) << factor;
    EXPECT_EQ(model.notes().size(), 1) << factor;
  }
}

// One input's slope falls as 1 / x over three decades, which the trapezoid rule cannot follow.
TEST(Gradients, ThatAreExactRaiseNoFalseAlarm) {
  const Function steep = [](const Vector& x) { return costly(x) + 0.2 * std::log(0.002 + x[3]); };
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(50, 4, random);
    Matrix slopes = stack_rows(costly_gradients(x), Matrix(1, x.rows()));
    for (Index i = 0; i < x.rows(); ++i) slopes(3, i) = 0.2 / (0.002 + x(i, 3));
    const Options options = options_of({{"method", "sparse"}, {"degree", "1"}});
    EXPECT_FALSE(notes_say(fit_function(steep, x, with_gradients(slopes, options)), "contradict"))
        << seed;
  }
}

TEST(Gradients, InEachOthersPlaceAreNamedAndLeftOut) {
  Random random(8);
  const Matrix x = hypercube(25, 3, random);
  Matrix slopes = costly_gradients(x);
  for (Index i = 0; i < x.rows(); ++i) std::swap(slopes(0, i), slopes(1, i));
  const Model model =
      fit_function(costly, x, with_gradients(slopes, options_of({{"method", "ordinary"}})));
  EXPECT_TRUE(notes_say(model, "by x1 and by x2 suit the values far better"));
}

TEST(Gradients, ThatWouldOverflowAreLeftOut) {
  Options options;
  options.set_reals("gradients", Vector{1e80, 0});
  const Model model = fit_model(matrix_from_rows({{0}, {1}}), {0, 1}, options, {});
  EXPECT_TRUE(notes_say(reloaded(model), "out of all proportion"));
}

Model fit_two_levels(const Function& cheap, Index costly_runs, Random& random,
                     Options options = {}) {
  const Matrix below = hypercube(80, 3, random);
  const Matrix above = hypercube(costly_runs, 3, random);
  Vector y = values_of(cheap, below);
  for (const double value : values_of(costly, above)) y.push_back(value);
  Vector levels(y.size(), 2);
  std::fill_n(levels.begin(), below.rows(), 1);
  options.set_reals("fidelity", levels);
  return fit_model(stack_rows(below, above), y, options, {});
}

Model fit_top_alone(const Model& model) { return fit_function(costly, model.training().given().x); }

TEST(CheapRuns, CutTheErrorThroughALinearOrACurvedLink) {
  const Function linear = [](const Vector& x) { return 0.7 * costly(x) + 0.2 * x[1] - 1; };
  const Function curved = [](const Vector& x) { return std::exp(costly(x) / 2); };
  for (const Function& cheap : {linear, curved}) {
    Random random(4);
    const Model model = fit_two_levels(cheap, 12, random);
    const Matrix test = uniform_matrix(200, 3, random);
    const Judged found = judge(model, costly, test);
    EXPECT_LT(found.rmse, 0.2 * judge(fit_top_alone(model), costly, test).rmse);
    EXPECT_TRUE(is_honest(found, 0.85));
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
    EXPECT_LT(gradient_error(model, Matrix(test.view().top(5)), 1e-3), 1e-2);
  }
}

TEST(CheapRuns, NeedOnlyThreeCostlyOnesAndCanBeExtendedAndValidated) {
  Random random(5);
  const Model model =
      fit_two_levels([](const Vector& x) { return 0.5 * costly(x) + 1 + 0.01 * x[2]; }, 3, random);
  const Matrix test = uniform_matrix(100, 3, random);
  EXPECT_LT(judge(model, costly, test).rmse, 0.05);
  const Matrix more = hypercube(7, 3, random);
  const Model extended =
      extend_model(model, more, values_of(costly, more), options_of({{"refit", "yes"}}), {});
  EXPECT_GT(
      validate_responses(ResponseSet(reloaded(extended)), options_of({{"folds", "3"}}), {})[0].q2,
      0.99);
}

TEST(CheapRuns, CountAmongTheRunsThatSayWhereTheModelHolds) {
  Random random(5);
  const Model model =
      reloaded(fit_two_levels([](const Vector& x) { return 2 * costly(x); }, 3, random));
  for (Index j = 0; j < 3; ++j) {
    EXPECT_LT(model.training().ranges()[j].half_width(), 0.45);
    EXPECT_GT(model.region().ranges()[j].half_width(), 0.48);
  }
}

constexpr Index kNestedRuns = 14;
constexpr double kDetail = 0.05;

// The costly runs are at the first cheap ones' points, and have this share of their detail.
Model fit_nested(const Matrix& x, double shared, Random& random) {
  const Matrix top(x.view().top(kNestedRuns));
  Vector y = values_of(costly, x);
  for (Index i = 0; i < top.rows(); ++i) y.push_back(y[i]);
  for (Index i = 0; i < x.rows(); ++i) {
    const double detail = kDetail * random.normal();
    y[i] += detail;
    if (i < top.rows()) y[x.rows() + i] += shared * detail;
  }
  Vector levels(y.size(), 2);
  std::fill_n(levels.begin(), x.rows(), 1);
  Options options;
  options.set_reals("fidelity", levels);
  return reloaded(fit_model(stack_rows(x, top), y, options, {}));
}

TEST(CheapRuns, PassOnTheirNoiseOnlyIfTheCostlyRunsShareIt) {
  for (const double shared : {0.0, 1.0}) {
    Random random(9);
    const Model model = fit_nested(hypercube(150, 3, random), shared, random);
    ASSERT_NE(model.chain(), nullptr);
    EXPECT_EQ(model.chain()->cheaper().shares_noise(), shared > 0);
  }
}

TEST(CheapRuns, GiveTheirSharedDetailAtTheirOwnPointsAndNowhereElse) {
  Random random(9);
  const Matrix x = hypercube(150, 3, random);
  const Model model = fit_nested(x, 1, random);
  ASSERT_NE(model.chain(), nullptr);
  const Predicted at_runs = predicted(model, x);
  const Vector& cheap = model.chain()->cheaper().predictor()->training().given().y;
  EXPECT_LT(max_difference(at_runs.mean, cheap), 0.01 * kDetail);
  EXPECT_LT(range_of(at_runs.sd).high, 0.1 * kDetail);
  EXPECT_GT(range_of(predicted(model, uniform_matrix(50, 3, random)).sd).low, 0.7 * kDetail);
}

// The levels are equal, so to leave out both runs at a point is to leave out the cheap one.
TEST(CheapRuns, AtACostlyRunsPointAreLeftOutWithIt) {
  Random random(9);
  const Model model = fit_nested(hypercube(150, 3, random), 1, random);
  ASSERT_NE(model.chain(), nullptr);
  Residuals cheap = model.chain()->cheaper().predictor()->leave_one_out({});
  cheap.values.resize(kNestedRuns);
  cheap.deviations.resize(kNestedRuns);
  const Residuals found = model.leave_one_out({});
  EXPECT_LT(max_difference(found.values, cheap.values), 0.01 * kDetail);
  EXPECT_LT(max_difference(found.deviations, cheap.deviations), 0.01 * kDetail);
}

TEST(CheapRuns, OnTheSameScaleMayBeAddedAsTheyAre) {
  Random random(5);
  const Model model = reloaded(fit_two_levels(
      [](const Vector& x) { return costly(x) - 1 + 0.05 * std::sin(9 * x[1]); }, 4, random));
  ASSERT_NE(model.chain(), nullptr);
  const Predictor& link = model.chain()->link();
  const auto adding = std::ranges::find_if(
      link.leading().members, [](const Member& member) { return member.spec().adds_last_input; });
  ASSERT_NE(adding, link.leading().members.end());
  const Model single =
      model.with({Predictor(Mixture{link.leading().training, {*adding}, {1}}), {}});
  EXPECT_LT(
      max_difference(predicted(single, link.training().given().x).mean, link.training().given().y),
      1e-6);
  const Matrix ends = matrix_from_rows({{0.5, 0.5, 0.5, -0.5}, {0.5, 0.5, 0.5, 0.25}});
  const Vector means = predicted(single, ends).mean;
  EXPECT_NEAR(means[1] - means[0], 0.75, 1e-12);
  const Matrix test = uniform_matrix(50, 3, random);
  EXPECT_LT(gradient_error(model, Matrix(test.view().top(5)), 1e-3), 1e-2);
  const Matrix more = hypercube(2, 3, random);
  const Model extended =
      extend_model(model, more, values_of(costly, more), options_of({{"refit", "yes"}}), {});
  EXPECT_LT(judge(extended, costly, test).rmse, 0.1);
}

TEST(CheapRuns, BringNoConstantIntoATrendWithoutOne) {
  Random random(5);
  const Model model =
      fit_two_levels([](const Vector& x) { return 2 * costly(x) + x[1]; }, 25, random,
                     options_of({{"method", "universal"}, {"trend", "none"}}));
  for (const Member& member : model.leading().members) EXPECT_EQ(member.spec().trend.size(), 0);
  const Matrix test = uniform_matrix(5, 3, random);
  EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
}

TEST(CheapRuns, ThatMisleadDoNoHarm) {
  Random random(6);
  const Model model =
      fit_two_levels([](const Vector& x) { return std::cos(11 * x[2] + 7 * x[1]); }, 30, random);
  const Matrix test = uniform_matrix(200, 3, random);
  EXPECT_LT(judge(model, costly, test).rmse, 1.2 * judge(fit_top_alone(model), costly, test).rmse);
}

TEST(CheapRuns, OfTooManyLevelsAreRefused) {
  Random random(7);
  const Matrix x = hypercube(20, 3, random);
  Options options;
  options.set_reals("fidelity", x.col(0));
  EXPECT_TRUE(
      is_refused(Status::limit, "more than 8 levels", [&] { fit_function(costly, x, options); }));
}

double noise_sd(const Vector& x) { return 0.02 * std::exp(3 * x[1]); }

TEST(AVaryingNoise, IsFoundWithAndWithoutReplicates) {
  for (const Index replicates : {1, 10}) {
    Random random(8);
    const Matrix points = hypercube(replicates == 1 ? 250 : 50, 2, random);
    Matrix x(0, 2);
    for (Index k = 0; k < replicates; ++k) x = stack_rows(x, points);
    const auto noisy = [&](const Vector& at) {
      return std::sin(4 * at[0]) + noise_sd(at) * random.normal();
    };
    const Model model = reloaded(fit_function(noisy, x));
    EXPECT_EQ(model.training().is_pooled(), replicates > 1);
    const Matrix test = matrix_from_rows({{0.3, 0.15}, {0.6, 0.5}, {0.5, 0.85}});
    const Predicted found =
        predicted(extend_model(model, test, values_of(noisy, test), {}, {}), test);
    for (Index i = 0; i < test.rows(); ++i) {
      const double noise = std::sqrt(std::pow(found.sd_observed[i], 2) - std::pow(found.sd[i], 2));
      EXPECT_NEAR(std::log(noise / noise_sd(row_of(test, i))), 0, 0.3) << replicates;
    }
    const Residuals held = model.leave_one_out({});
    Vector scores;
    for (Index i = 0; i < x.rows(); ++i) scores.push_back(held.values[i] / held.deviations[i]);
    EXPECT_NEAR(deviation_of(scores), 1, 0.15) << replicates;
  }
}

TEST(AVaryingNoise, IsNotInventedFromAnEvenOneWithHeavyTails) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const auto noisy = [&](const Vector& at) {
      return std::sin(4 * at[0]) +
             0.1 * random.normal() * (seed % 2 == 0 ? 1 : std::exp(0.5 * random.normal()));
    };
    EXPECT_EQ(fit_function(noisy, hypercube(120, 2, random)).leading().noise_field, nullptr)
        << seed;
  }
}

}  // namespace
}  // namespace lkr::test
