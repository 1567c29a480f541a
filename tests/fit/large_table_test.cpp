#include <cmath>

#include "fit/extension.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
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
  // So many rows leave no doubt that the noise is noise, and so it is not in the sd.
  EXPECT_LT(mean_of(predicted(model, test).sd), 0.005);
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

// The ripple is too fine for the kernel, and is taken for noise.
TEST(TheVecchiaSolver, CountsInTheSdWhatNeighboursShareOfTheNoise) {
  const auto wave = [](const Vector& x) { return std::cos(5 * x[0]) + 0.1 * std::sin(900 * x[0]); };
  Random random(5);
  const Options options = options_of({{"method", "ordinary"}, {"length_scales", "0.3"}});
  const Model model = fit_function(wave, uniform_matrix(7000, 1, random), options);
  EXPECT_NEAR(mean_of(predicted(model, uniform_matrix(50, 1, random)).sd), 0.1 / std::sqrt(2),
              0.01);
}

TEST(TheVecchiaSolver, TakesALowerRankWhereMemoryIsShort) {
  Random random(2);
  const Matrix x = uniform_matrix(1000, 2, random);
  Vector y = values_of(ripples, x);
  for (double& value : y) value += 0.2 * random.normal();
  const auto rank_within = [&](const char* megabytes) {
    const Options options = options_of({{"method", "ordinary"},
                                        {"kernel", "matern32"},
                                        {"solver", "vecchia"},
                                        {"max_memory", megabytes}});
    const Member leader = fit_model(x, y, options, {}).leading().leader();
    return leader.posterior().rows_used() - leader.parameters().neighbours;
  };
  EXPECT_EQ(rank_within("100"), 250);
  // A pass holds 11 squares of the rank, at 8 bytes an entry.
  EXPECT_LT(88 * std::pow(rank_within("3"), 2), 3e6);
}

double swell(const Vector& x) { return std::sin(9 * x[0] * x[1]) + std::cos(7 * x[2] + 3 * x[0]); }

// With these sds of noise on the values and on the derivatives, or without derivatives.
Model fit_swell(Index rows, double noise, std::optional<double> slope_noise, Options options) {
  Random random(8);
  const Matrix x = uniform_matrix(rows, 3, random);
  Vector y = values_of(swell, x);
  for (double& value : y) value += noise * random.normal();
  if (!slope_noise) return fit_model(x, y, options, {});
  Matrix slopes(rows, 3);
  for (Index i = 0; i < rows; ++i) {
    const double first = 9 * std::cos(9 * x(i, 0) * x(i, 1));
    const double second = -std::sin(7 * x(i, 2) + 3 * x(i, 0));
    slopes(i, 0) = first * x(i, 1) + 3 * second;
    slopes(i, 1) = first * x(i, 0);
    slopes(i, 2) = 7 * second;
  }
  for (double& slope : slopes.values()) slope += *slope_noise * random.normal();
  options.set_reals("gradients", transposed(slopes).values());
  return fit_model(x, y, options, {});
}

TEST(TheVecchiaSolver, TakesAllGradientsOfALargeTableAndFindsTheirNoise) {
  Random random(9);
  const Matrix test = uniform_matrix(100, 3, random);
  const Options options = options_of({{"method", "ordinary"}});
  const Model model = fit_swell(1300, 0.2, 0.1, options);
  EXPECT_FALSE(model.is_dense());
  EXPECT_EQ(model.leading().leader().observations().rows(), 4 * 1300);
  const Judged found = judge(model, swell, test);
  EXPECT_LT(found.rmse, judge(fit_swell(1300, 0.2, {}, options), swell, test).rmse / 3);
  EXPECT_TRUE(is_honest(found, 0.8));
  EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
}

TEST(TheVecchiaSolver, TakesTheGradientsAtTheNearestRows) {
  Random random(9);
  const Matrix test = uniform_matrix(100, 3, random);
  for (const char* method : {"auto", "ordinary"}) {
    const Options options = options_of(
        {{"method", method}, {"solver", "vecchia"}, {"neighbors", "20"}, {"kernel", "matern52"}});
    const Model model = fit_swell(150, 0, 0, options);
    EXPECT_LT(judge(model, swell, test).rmse,
              judge(fit_swell(150, 0, {}, options), swell, test).rmse / 2);
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
    const Vector y = values_of(swell, test);
    EXPECT_LT(max_difference(predicted(extend_model(model, test, y, {}, {}), test).mean, y), 1e-3);
  }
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
