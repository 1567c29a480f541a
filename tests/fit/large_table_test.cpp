#include <cmath>

#include "fit/extension.hpp"
#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "linalg/blas.hpp"
#include "storage/model_file.hpp"

namespace lkr::test {
namespace {

// The crease leaves the kernel something to do beside any polynomial.
double ripples(const Vector& x) {
  return std::sin(9 * x[0] * x[1]) + std::cos(7 * x[0]) + std::pow(std::abs(x[1] - 0.4), 1.5);
}

TEST(TheVecchiaSolver, WorksWithEveryKrigingMethodAndQuestion) {
  Random random(1);
  const Matrix x = hypercube(150, 2, random);
  const Matrix test = uniform_matrix(40, 2, random, 0.05, 0.95);
  for (const char* method : {"auto", "lasso", "ordinary", "universal", "pbk", "pck"}) {
    SCOPED_TRACE(method);
    const Options options = options_of(
        {{"method", method}, {"solver", "vecchia"}, {"neighbors", "20"}, {"kernel", "matern52"}});
    const Model model = fit_function(ripples, x, options);
    EXPECT_FALSE(model.is_dense());
    const Judged found = judge(model, ripples, test);
    EXPECT_LT(found.rmse, 0.02);
    EXPECT_TRUE(is_honest(found, 0.8));
    EXPECT_GT(model.leave_one_out({}).q2, 0.99);
    EXPECT_LT(gradient_error(model, Matrix(test.view().top(4)), 1e-6), 1e-2);
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
    const Vector y = values_of(ripples, test);
    EXPECT_LT(max_difference(predicted(extend_model(model, test, y, {}, {}), test).mean, y),
              0.2 * found.rmse + 1e-4);
  }
}

TEST(TheVecchiaSolver, TakesOverALargeTableWithTheSameBitsOnAnyThreadCount) {
  Random random(2);
  const Matrix x = uniform_matrix(7000, 2, random);
  Vector y = values_of(ripples, x);
  for (double& value : y) value += 0.05 * random.normal();
  const Options options =
      options_of({{"method", "ordinary"}, {"kernel", "matern52"}, {"max_memory", "100"}});
  const Model model = fit_model(x, y, options, {2});
  EXPECT_FALSE(model.is_dense());
  EXPECT_NEAR(std::sqrt(model.leading().leader().noise()), 0.05, 0.003);
  EXPECT_LT(judge(model, ripples, uniform_matrix(200, 2, random)).rmse, 0.02);
  EXPECT_TRUE(encode_model(ResponseSet(model)) ==
              encode_model(ResponseSet(fit_model(x, y, options, {1}))));
}

TEST(TheVecchiaSolver, AveragesTheNoiseOfAllRowsIntoASmoothMeanThatIsSaved) {
  const auto wave = [](const Vector& x) { return std::cos(5 * x[0]) + x[0]; };
  Random random(5);
  const Matrix x = uniform_matrix(30000, 1, random);
  Vector y = values_of(wave, x);
  for (double& value : y) value += 0.2 * random.normal();
  const Model model = fit_model(x, y, options_of({{"method", "ordinary"}}), {});
  const Matrix test = uniform_matrix(200, 1, random);
  // Least squares on ten terms would have 0.2 sqrt(10 / 30,000) = 0.004, and 400 neighbours 0.01.
  EXPECT_LT(judge(model, wave, test).rmse, 0.005);
  EXPECT_EQ(model.leading().leader().parameters().neighbours, 0);
  const Model read = reloaded(model);
  EXPECT_EQ(predicted(read, test).mean, predicted(model, test).mean);
  EXPECT_EQ(predicted(read, test).sd, predicted(model, test).sd);

  const std::string text = encode_model(ResponseSet(model));
  const auto is_refused_with = [&](const std::string& field, const std::string& start) {
    std::string edited = text;
    edited.replace(edited.find("\"checksum\""), 10, "\"unsealed\"");
    const std::size_t key = edited.find('"' + field + '"', edited.find("\"low_rank\""));
    edited.insert(edited.find_first_of("-0123456789", key), start);
    return is_refused(Status::format, field, [&] { decode_model(edited, {}); });
  };
  EXPECT_TRUE(is_refused_with("rows", "30000, "));
  EXPECT_TRUE(is_refused_with("rows", "7, 7, "));
  EXPECT_TRUE(is_refused_with("leftover", "-"));
  EXPECT_TRUE(is_refused_with("local_share", "2"));
  EXPECT_TRUE(is_refused_with("weights", "1, "));
  EXPECT_TRUE(is_refused_with("root", "1, "));
  EXPECT_TRUE(is_refused_with("root", "-"));
}

TEST(TheVecchiaSolver, JudgesATableOfStepsByWholeRuns) {
  const auto decay = [](const Vector& x) {
    return std::sin(6 * x[0] + x[1]) * std::exp(-x[1] * x[2]);
  };
  Random random(6);
  const Matrix runs = hypercube(12, 2, random);
  Matrix x(12 * 60, 3);
  for (Index i = 0; i < x.rows(); ++i) {
    for (const Index k : {0, 1}) x(i, k) = runs(i / 60, k);
    x(i, 2) = static_cast<double>(i % 60) / 59;
  }
  const Model model =
      fit_function(decay, x, options_of({{"method", "ordinary"}, {"solver", "vecchia"}}));
  const double error = judge(model, decay, uniform_matrix(200, 3, random)).rmse;
  const auto root_mean_square = [](Vector residuals) {
    std::erase_if(residuals, [](double residual) { return std::isnan(residual); });
    return norm(residuals) / std::sqrt(static_cast<double>(residuals.size()));
  };
  // A step that is left out alone is missed by less than a thousandth of that.
  EXPECT_GT(root_mean_square(model.leave_one_out({}).values), error / 3);
  const Options folds = options_of({{"folds", "3"}});
  EXPECT_GT(root_mean_square(validate_responses(ResponseSet(model), folds, {})[0].values),
            error / 3);
}

TEST(ALongSeries, IsResolvedDownToTheSpacingOfItsRows) {
  const auto hum = [](const Vector& x) { return std::sin(400 * x[0]); };
  Random random(7);
  const Model model = fit_function(hum, full_grid(700, 1), options_of({{"method", "ordinary"}}));
  EXPECT_LT(judge(model, hum, uniform_matrix(100, 1, random)).rmse, 1e-3);
}

// Thirty neighbours alone make a Gaussian kernel far too sure of a response with a kink.
TEST(TheVecchiaSolver, EstimatesAboutAsWellAsTheExactOne) {
  const auto kinked = [](const Vector& x) {
    return std::abs(x[1] + x[2] - x[3] - 0.5) * (1 + x[4]) + std::sin(2 * x[0]) * x[5];
  };
  Random random(3);
  const Matrix x = uniform_matrix(2100, 6, random);
  const Matrix test = uniform_matrix(500, 6, random);
  const Model model = fit_function(kinked, x, options_of({{"method", "ordinary"}}));
  const Model exact =
      fit_function(kinked, x, options_of({{"method", "ordinary"}, {"solver", "exact"}}));
  EXPECT_GT(model.leading().leader().parameters().conditioning, 0);
  EXPECT_LT(judge(model, kinked, test).rmse, 1.2 * judge(exact, kinked, test).rmse);
  const Predicted found = predicted(model, test);
  Vector scores = values_of(kinked, test);
  for (Index i = 0; i < test.rows(); ++i)
    scores[i] = (scores[i] - found.mean[i]) / found.sd_observed[i];
  EXPECT_NEAR(deviation_of(scores), 1, 0.25);
}

TEST(TheVecchiaSolver, BlendsForTheHolesOfAMap) {
  Random random(4);
  const auto is_hidden = [](const Vector& x) { return std::hypot(x[0] - 0.6, x[1] - 0.4) < 0.12; };
  const auto land = [](const Vector& x) {
    return ripples(x) + 0.1 * std::sin(60 * x[0] + 9 * std::sin(20 * x[1]));
  };
  const Matrix all = uniform_matrix(2300, 2, random);
  Indices seen;
  Indices hidden;
  for (Index i = 0; i < all.rows(); ++i) (is_hidden(row_of(all, i)) ? hidden : seen).push_back(i);
  const Model model =
      fit_function(land, select_rows(all, seen), options_of({{"solver", "vecchia"}}));
  const Judged found = judge(model, land, select_rows(all, hidden));
  EXPECT_LT(found.rmse, 0.15);
  EXPECT_TRUE(is_honest(found, 0.85));
}

}  // namespace
}  // namespace lkr::test
