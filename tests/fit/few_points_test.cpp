// Tables that say less than their rows suggest: a few tight clusters, or hardly more points than
// the fit has unknowns.
#include <cmath>

#include "analysis/warnings.hpp"
#include "data/clusters.hpp"
#include "fit/table_fit.hpp"
#include "helpers/fitting.hpp"
#include "linalg/blas.hpp"
#include "support/statistics.hpp"

namespace lkr::test {
namespace {

// Row i lies around centre i modulo their number.
Matrix rows_around(const Matrix& centres, Index rows, double spread, Random& random) {
  Matrix x(rows, centres.cols());
  for (Index i = 0; i < rows; ++i) {
    for (Index k = 0; k < x.cols(); ++k)
      x(i, k) = centres(i % centres.rows(), k) + spread * random.normal();
  }
  return x;
}

Vector first_column(const Matrix& x) { return {x.col(0).begin(), x.col(0).end()}; }

Clusters clusters_of(const Matrix& x) { return Clusters(Training({x, first_column(x), {}})); }

double peaked(const Vector& x) { return std::exp(6 * std::sin(4 * x[0])); }

// Both as root mean squares.
double error_over_sd(const Model& model, double (*truth)(const Vector&), const Matrix& test) {
  return judge(model, truth, test).rmse * std::sqrt(static_cast<double>(test.rows())) /
         norm(predicted(model, test).sd);
}

TEST(AFewTightClusters, AreEachLeftOutWhole) {
  Random random(1);
  const Matrix centres = matrix_from_rows(
      {{0.1, 0.2}, {0.8, 0.3}, {0.4, 0.9}, {0.5, 0.5}, {0.9, 0.8}, {0.2, 0.6}, {0.6, 0.1}});
  for (const Index count : {3, 6, 7}) {
    for (const Index each : {6, 40}) {
      const Clusters found = clusters_of(
          rows_around(select_rows(centres, first_indices(count)), count * each, 1e-3, random));
      ASSERT_EQ(length(found.leaders()), count) << each;
      for (Index i = 0; i < count * each; ++i) EXPECT_EQ(found.leader_of[i] % count, i % count);
    }
  }
}

TEST(AFewTightClusters, MayBeOnePairAmongAHandfulOfRuns) {
  EXPECT_EQ(clusters_of(matrix_from_rows({{0.1}, {0.5}, {0.9}, {0.5001}})).leaders().size(), 3);
}

TEST(AFewTightClusters, AreNotSeenInOneFarRun) {
  Random random(1);
  Matrix x = uniform_matrix(40, 2, random);
  x(7, 0) = 1000;
  EXPECT_FALSE(clusters_of(select_columns(x, Indices{0})).exist());
  for (double& value : x.col(1)) value = std::round(value);
  EXPECT_FALSE(clusters_of(x).are_points);
}

TEST(AFewTightClusters, AreNotRegionsWithinWhichTheResponseVaries) {
  Random random(1);
  const Matrix x = rows_around(matrix_from_rows({{0}, {1000}}), 60, 1, random);
  Vector y = first_column(x);
  for (double& value : y) value = std::sin(value);
  EXPECT_FALSE(Clusters(Training({x, y, {}})).are_points);
}

TEST(AFewTightClusters, MakeNoMethodSureBetweenThem) {
  Random random(2);
  const Matrix x =
      rows_around(matrix_from_rows({{0.14}, {0.22}, {0.42}, {0.84}}), 56, 1e-9, random);
  const Matrix test = uniform_matrix(100, 1, random);
  for (const char* method : {"auto", "lasso", "pck", "sparse"}) {
    const Model model = fit_function(peaked, x, options_of({{"method", method}}));
    EXPECT_LT(error_over_sd(model, peaked, test), 3) << method;
  }
  for (const char* method : {"auto", "pck"}) {
    const Options options = options_of({{"method", method}, {"solver", "vecchia"}});
    EXPECT_LT(error_over_sd(fit_function(peaked, x, options), peaked, test), 3) << method;
  }
}

// Two warps can put any three points on a line.
TEST(AFitWithNoPointToSpare, DoubtsWhatItPredictsBeyondTheRuns) {
  const Model model = fit_function(peaked, matrix_from_rows({{0.49}, {0.59}, {0.98}}),
                                   options_of({{"method", "universal"}, {"warp", "both"}}));
  Random random(3);
  const Matrix test = uniform_matrix(50, 1, random, 0, 0.45);
  EXPECT_LT(error_over_sd(model, peaked, test), 3);
  EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
  EXPECT_LT(gradient_error(model, test, 1e-6), 1e-3);
}

// A slope and a warp for each of 10 inputs, a constant and the response's warp leave 2 rows of 24.
TEST(AFitCrowdedByItsWarps, IsSeldomConfidentlyWrong) {
  std::vector<Judged> all;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Vector powers = normal_vector(20, random);
    const auto in_series = [&](const Vector& x) {
      std::array<double, 2> resistances = {1, 1};
      for (Index k = 0; k < 20; ++k) resistances[k / 10] *= std::pow(1 + x[k % 10], powers[k]);
      return 1 / (resistances[0] + resistances[1]);
    };
    const Model model = fit_function(in_series, hypercube(24, 10, random));
    all.push_back(judge(model, in_series, uniform_matrix(100, 10, random)));
  }
  EXPECT_TRUE(is_honest(typical_of(all), 0.9));
  EXPECT_LE(std::ranges::count_if(all, [](const Judged& one) { return one.coverage < 0.7; }), 4);
}

TEST(AFitWithPointsToSpare, StaysSureOfAnExactLine) {
  const auto line = [](const Vector& x) { return 1 + 2 * x[0]; };
  const Model model = fit_function(line, matrix_from_rows({{0.1}, {0.3}, {0.6}, {0.9}}),
                                   options_of({{"method", "universal"}}));
  EXPECT_LT(predicted(model, matrix_from_rows({{3}})).sd[0], 1e-9);
}

TEST(ASeries, IsDoubtedFarFromTheRunsButAnExactCubicIsNot) {
  Random random(5);
  const Matrix x = uniform_matrix(40, 1, random, 0.15, 0.3);
  const Matrix test = uniform_matrix(50, 1, random, 0.7, 1);
  const Options options = options_of({{"method", "sparse"}});
  const Model model = fit_function(peaked, x, options);
  EXPECT_LT(error_over_sd(model, peaked, test), 4);
  EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
  const auto cubic = [](const Vector& at) { return std::pow(at[0], 3) - at[0]; };
  EXPECT_LT(predicted(fit_function(cubic, x, options), test).sd[0], 1e-9);
}

// The one run that moved x2 is also the only one on the spike in x1.
TEST(ASlopeFromOneRun, IsDoubtedFarFromIt) {
  const auto spike = [](const Vector& x) { return std::exp(-1e4 * std::pow(x[0] - 0.5, 2)); };
  Matrix x(20, 2);
  for (Index i = 0; i < x.rows(); ++i) x(i, 0) = static_cast<double>(i) / 19;
  x(0, 0) = 0.5;
  x(0, 1) = 0.03;
  const Model model = fit_function(spike, x, options_of({{"method", "universal"}}));
  Random random(6);
  EXPECT_LT(error_over_sd(model, spike, uniform_matrix(50, 2, random)), 4);
}

TEST(AnInputThatMovedInOneRun, IsInNoProductOfTheTrend) {
  const auto saddle = [](const Vector& x) { return 1 + 2 * x[0] - x[0] * x[2]; };
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    Matrix x = uniform_matrix(14, 3, random);
    for (Index i = 0; i < x.rows(); ++i) x(i, 1) = i == 3 ? 1 : 0;
    for (const char* method : {"lasso", "pbk", "sparse"}) {
      const Model model = fit_function(saddle, x, options_of({{"method", method}}));
      for (const Term& term : model.leading().leader().spec().trend.terms()) {
        EXPECT_TRUE(term.size() < 2 || std::ranges::count(term, 1, &Factor::input) == 0)
            << method << seed;
      }
    }
  }
}

TEST(AFitWithoutNoise, SaysSoIfItMissesARowUnderVecchiasSolver) {
  Random random(4);
  const Matrix x = rows_around(matrix_from_rows({{0.2}, {0.5}, {0.9}}), 45, 1e-13, random);
  const auto warns = [&](const Vector& y) {
    const Options options =
        options_of({{"method", "ordinary"}, {"noise", "none"}, {"solver", "vecchia"}});
    return std::ranges::any_of(
        diagnose(fit_model(x, y, options, {}), {}), [](const std::string& text) {
          return text.find("does not pass through row 8 ") != std::string::npos;
        });
  };
  Vector y = first_column(x);
  EXPECT_FALSE(warns(y));
  y[7] = 100;
  EXPECT_TRUE(warns(y));
}

}  // namespace
}  // namespace lkr::test
