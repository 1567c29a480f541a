#include "analysis/calibration/sampler.hpp"
#include "analysis/calibration/sharpening.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::calibration {
namespace {

using test::is_refused;
using test::options_of;

PosteriorSample sample_of(Index variables, const std::function<double(ConstSpan)>& log_likelihood,
                          const Context& context = {}) {
  return sample_posterior(
      nullptr,
      [&](ConstView points, Span values) {
        for (Index i = 0; i < points.cols(); ++i) values[i] = log_likelihood(points.col(i));
      },
      {variables, variables, 1000, 1}, context);
}

double log_bump(double apart, double sd) { return -apart * apart / (2 * sd * sd); }

// Each mode's weight is the prior's density there.
TEST(PosteriorSampler, WeighsSeparateModesAlikeOnAnyNumberOfThreads) {
  const auto two_modes = [](ConstSpan z) {
    return std::max(log_bump(z[0] + 0.5, 0.01), log_bump(z[0] - 1.5, 0.01));
  };
  const PosteriorSample sample = sample_of(3, two_modes);
  Vector is_upper = row_of(sample.draws, 0);
  for (double& value : is_upper) value = value > 0 ? 1 : 0;
  EXPECT_TRUE(sample.has_converged);
  EXPECT_NEAR(mean_of(is_upper), 1 / (1 + std::exp(1.0)), 0.045);
  EXPECT_NEAR(deviation_of(row_of(sample.draws, 1)), 1, 0.08);
  EXPECT_EQ(
      test::max_difference(sample_of(3, two_modes, {3}).draws.values(), sample.draws.values()), 0);
}

// Along the parabola, the density of z0 is that of the prior at (z0, z0^2).
TEST(PosteriorSampler, FollowsACurvedRidge) {
  const PosteriorSample sample =
      sample_of(2, [](ConstSpan z) { return log_bump(z[1] - z[0] * z[0], 0.02); });
  double mass = 0;
  double squares = 0;
  for (int k = -400; k <= 400; ++k) {
    const double square = k * k / 1e4;
    mass += std::exp(-(square + square * square) / 2);
    squares += square * std::exp(-(square + square * square) / 2);
  }
  EXPECT_TRUE(sample.has_converged);
  EXPECT_NEAR(deviation_of(row_of(sample.draws, 0)), std::sqrt(squares / mass), 0.04);
}

TEST(PosteriorSampler, SaysWhenItsChainsAreStuckAndCanBeCancelled) {
  const auto needles = [](ConstSpan z) { return log_bump(std::sin(300 * z[0]), 1e-3); };
  EXPECT_FALSE(sample_of(1, needles).has_converged);
  Progress progress({[](void*, const char*, double) { return 1; }, nullptr});
  EXPECT_TRUE(is_refused(Status::cancelled, "", [&] { sample_of(1, needles, {1, &progress}); }));
}

ResponseSet simulator(const test::Function& function, Index runs, const char* method) {
  Random random(1);
  return ResponseSet(
      test::fit_function(function, test::hypercube(runs, 3, random),
                         options_of({{"method", method}, {"input_names", "x,a,b"}})));
}

ResponseSet plane() {
  return simulator([](const Vector& p) { return p[0] + p[1] + p[2]; }, 12, "universal");
}

// Measurements at even steps of x. Those of the last `unmeasured` rows are left empty.
Frame measured(const std::function<double(double)>& reality, Index rows, double sd,
               Index unmeasured = 0) {
  Vector x;
  Vector y;
  for (Index i = 0; i < rows + unmeasured; ++i) {
    x.push_back(i < rows ? static_cast<double>(i) / static_cast<double>(rows - 1) : 0.3);
    y.push_back(i < rows ? reality(x.back()) : NAN);
  }
  Frame table(length(x));
  table.add({{"x", x}, {"y", y}, {"y_sd", Vector(x.size(), sd)}});
  return table;
}

bool warns(const Calibrated& found, std::string_view words) {
  return join(found.warnings, "\n").find(words) != std::string::npos;
}

Calibrated plane_at(const Frame& table, const char* priors, const char* discrepancy = "none") {
  return calibrate(plane(), table,
                   options_of({{"distributions", priors}, {"discrepancy", discrepancy}}), {});
}

TEST(Calibrate, GivesTheConjugatePosterior) {
  const Calibrated found =
      plane_at(measured([](double x) { return x + 0.9; }, 4, 0.1, 1), "a=normal(0.5, 0.1), b=0.2");
  const double precision = 1 / 0.01 + 4 / 0.01;
  const double mean = (0.5 / 0.01 + 4 * 0.7 / 0.01) / precision;
  const double sd = 1 / std::sqrt(precision);
  const Summary a = summary_of(found.draws.col(0));
  EXPECT_NEAR(a.mean, mean, 0.12 * sd);
  EXPECT_NEAR(a.sd, sd, 0.08 * sd);
  EXPECT_NEAR(a.upper, mean + 1.96 * sd, 0.3 * sd);
  EXPECT_NEAR(found.responses[0].reality[4].mean, 0.5 + mean, 0.15 * sd);
  EXPECT_NEAR(found.responses[0].sd_observed[4], std::hypot(sd, 0.1), 0.005);
  // The prior's share within 3 sd of the measurements, which is from 0.4 up.
  EXPECT_NEAR(found.not_ruled_out, 0.841, 0.025);
  EXPECT_EQ(found.warnings, Texts());
}

TEST(Calibrate, EstimatesTheNoiseFromRepeats) {
  Random random(3);
  Vector y = test::normal_vector(200, random);
  for (double& value : y) value = 1.2 + 0.05 * value;
  Frame table(200);
  table.add({"y", y});
  const Calibrated found = plane_at(table, "x=0.5, b=0.2");
  EXPECT_NEAR(found.responses[0].noise, deviation_of(y), 0.001);
  EXPECT_NEAR(summary_of(found.draws.col(0)).sd, deviation_of(y) / std::sqrt(200.0), 3e-4);
}

TEST(Calibrate, CorrectsForADiscrepancyOrSaysThatNothingFits) {
  const auto reality = [](double x) { return x + 0.7 + 0.15 * std::sin(6 * x); };
  const Frame table = measured(reality, 9, 0.01, 1);
  EXPECT_TRUE(warns(plane_at(table, "b=0.2"), "No parameters can explain the measurements:"));
  const Calibrated found = plane_at(table, "b=0.2", "auto");
  EXPECT_TRUE(warns(found, "without a discrepancy"));
  const Summary& between = found.responses[0].reality[9];
  EXPECT_NEAR(between.mean, reality(0.3), 2 * between.sd);
  EXPECT_LT(between.sd, 0.03);
  EXPECT_LT(summary_of(found.draws.col(0)).lower, 0.5);
  EXPECT_GT(summary_of(found.draws.col(0)).upper, 0.5);
  EXPECT_LT(plane_at(measured([](double x) { return x + 0.7; }, 9, 0.01), "b=0.2", "auto")
                .chance_of_discrepancy,
            0.2);
}

TEST(Calibrate, NamesWhatIsNotIdentifiedOrOutsideTheRuns) {
  const Calibrated ridge = plane_at(measured([](double x) { return x + 1; }, 3, 0.02), "auto");
  EXPECT_TRUE(warns(ridge, "'a', 'b'. The measurements fix only a combination"));
  EXPECT_EQ(ridge.is_identified, std::vector<bool>(2, false));
  Frame far(1);
  far.add({{"x", {3}}, {"y", {30}}, {"y_sd", {1}}});
  const Calibrated found = plane_at(far, "b=0.2");
  EXPECT_TRUE(warns(found, "A setting lies outside the runs in 'x'"));
  EXPECT_TRUE(warns(found, "outside what the runs gave for 'y'"));
}

// However many places of a curve are measured, the one error that they share does not average out.
TEST(Calibrate, AllowsForErrorsThatSeparatelyFittedResponsesShare) {
  Random random(1);
  const Matrix x = test::hypercube(40, 1, random);
  Matrix y(40, 8);
  Frame table(1);
  for (Index i = 0; i < y.rows(); ++i) {
    const double shared = 0.05 * random.normal();
    for (Index k = 0; k < y.cols(); ++k) y(i, k) = x(i, 0) + shared + 0.003 * random.normal();
  }
  for (Index k = 1; k <= y.cols(); ++k)
    table.add({{concat('y', k), {0.5}}, {concat('y', k, "_sd"), {0.001}}});
  const ResponseSet set =
      test::fit_responses(x, y, options_of({{"method", "universal"}, {"noise", "estimate"}}), {});
  const Calibrated found = calibrate(set, table, options_of({{"discrepancy", "none"}}), {});
  EXPECT_NEAR(summary_of(found.draws.col(0)).sd, 0.05, 0.02);
}

TEST(Calibrate, SuggestedRunsSharpenThePosterior) {
  const auto function = [](const Vector& p) {
    return std::sin(3 * p[1] * (1 + p[0])) + 2 * p[1] * p[2];
  };
  const ResponseSet set = simulator(function, 14, "ordinary");
  const Frame table = measured([&](double x) { return function({x, 0.6, 0.4}); }, 3, 0.003);
  const Options options = options_of({{"discrepancy", "none"}});
  const Calibrated before = calibrate(set, table, options, {});
  const Sharpening chosen =
      sharpening_runs(set, before, Matrix(0, 3), 9, [](Span) { return true; }, {});
  EXPECT_LT(chosen.share_after, chosen.share_before);
  const Model better =
      test::fit_function(function, stack_rows(set.training().given().x, chosen.runs),
                         options_of({{"method", "ordinary"}, {"input_names", "x,a,b"}}));
  const Summary a = summary_of(calibrate(ResponseSet(better), table, options, {}).draws.col(0));
  EXPECT_LT(a.sd, summary_of(before.draws.col(0)).sd / 2);
  EXPECT_NEAR(a.mean, 0.6, 3 * a.sd);
}

TEST(Calibrate, RefusesWhatItCannotUse) {
  const ResponseSet set = plane();
  const auto refused = [&](Status status, const char* words, std::vector<Column> columns,
                           const Options& options = {}) {
    Frame table(length(columns[0].values));
    table.add(std::move(columns));
    return is_refused(status, words, [&] { Field(set, table, options); });
  };
  const Column y{"y", {1}};
  EXPECT_TRUE(refused(Status::option, "'c'", {y}, options_of({{"parameters", "c"}})));
  EXPECT_TRUE(refused(Status::data, "no column for the input 'x'", {y},
                      options_of({{"parameters", "a,b"}})));
  EXPECT_TRUE(refused(Status::data, "is to be calibrated", {y, {"a", {1}}},
                      options_of({{"parameters", "a"}})));
  EXPECT_TRUE(refused(Status::option, "would be ignored", {y, {"x", {1}}},
                      options_of({{"distributions", "x=2"}})));
  EXPECT_TRUE(refused(Status::data, "did you mean 'y_sd'", {y, {"Y_SD", {1}}}));
  EXPECT_TRUE(refused(Status::data, "negative in row 1", {y, {"y_sd", {-1}}}));
  EXPECT_TRUE(refused(Status::data, "no value of any", {{"x", {1}}}));
  Random random(1);
  const Vector many = test::normal_vector(kMostSettings + 1, random);
  EXPECT_TRUE(refused(Status::limit, "500 settings", {{"x", many}, {"y", many}}));
}

}  // namespace
}  // namespace lkr::calibration
