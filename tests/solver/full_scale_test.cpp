#include <cmath>
#include <numbers>

#include "data/sweeps.hpp"
#include "helpers/dense.hpp"
#include "linalg/blas.hpp"
#include "solver/dense_posterior.hpp"
#include "solver/full_scale/choice.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/full_scale/posterior.hpp"
#include "solver/vecchia/posterior.hpp"
#include "support/error.hpp"
#include "support/statistics.hpp"

namespace lkr::test {
namespace {

// With a constant and random slopes as the trend.
Observations waves_at(Matrix x) {
  const Index n = x.rows();
  Observations data{std::move(x), {}, {}, Vector(n, 1), true};
  data.trend = Matrix(n, data.inputs() + 1);
  std::ranges::fill(data.trend.col(0), 1.0);
  copy(data.x, data.trend.view().block(0, 1, n, data.inputs()));
  for (Index i = 0; i < n; ++i)
    data.y.push_back(std::sin(2 * data.x(i, 0) + data.x(i, 1)) * std::cos(data.x(i, 2)));
  return data;
}

Observations scattered_waves(Index rows, std::uint64_t seed) {
  Random random(seed);
  return waves_at(uniform_matrix(rows, 3, random, -1, 1));
}

// Each point gets the derivatives by its first and its last input, but every third point none.
Observations with_slopes(Observations data) {
  for (Index i = 0; i < data.points(); ++i) {
    if (i % 3 == 1) continue;
    const double phase = 2 * data.x(i, 0) + data.x(i, 1);
    data.derivatives.insert(data.derivatives.end(), {{i, 0}, {i, 2}});
    data.y.insert(data.y.end(), {2 * std::cos(phase) * std::cos(data.x(i, 2)),
                                 -std::sin(phase) * std::sin(data.x(i, 2))});
  }
  Matrix slopes(length(data.derivatives), data.terms());
  for (Index row = 0; row < slopes.rows(); ++row) slopes(row, 1 + data.derivatives[row].input) = 1;
  data.trend = stack_rows(data.trend, slopes);
  data.noise_shape.resize(data.y.size(), 2);
  return data;
}

Matrix runs_with_steps(Index runs, Index steps) {
  Random random(8);
  const Matrix settings = uniform_matrix(runs, 2, random, -1, 1);
  Matrix x(runs * steps, 3);
  for (Index i = 0; i < x.rows(); ++i) {
    for (const Index k : {0, 1}) x(i, k) = settings(i / steps, k);
    x(i, 2) = 2 * static_cast<double>(i % steps) / static_cast<double>(steps) - 1;
  }
  return x;
}

Parameters large_parameters(Kernel kernel, double noise_ratio, double scale = 1) {
  Parameters parameters{kernel, {0.7 * scale, 1.1 * scale, 1.9 * scale}, 1.3, noise_ratio};
  parameters.slope_ratio = 0.5;
  parameters.conditioning = 30;
  parameters.gradient_noise_ratio = noise_ratio / 10;
  return parameters;
}

FullScalePosterior of_rank(const Observations& data, Parameters parameters, Index rank,
                           LocalPart part = {}, const Context& context = {}) {
  const Inducing found =
      choose_inducing(data, parameters, sites_of(data, parameters).view(), rank, {}, context);
  parameters.neighbours = part.neighbours;
  return {data, parameters, {found.rows, found.leftover}, part.share, context};
}

// A column of means, and one of variances.
Matrix moments(const Posterior& posterior, const Observations& asked) {
  Matrix found(asked.points(), 2);
  Vector scratch(posterior.scratch_size(asked.points(), true));
  posterior.predict(transposed(asked.x), transposed(asked.trend), found.col(0), found.col(1),
                    scratch);
  return found;
}

Vector every_answer(const Posterior& posterior) {
  const Observations asked = scattered_waves(5, 2);
  const Matrix both = moments(posterior, asked);
  Vector all(both.values().begin(), both.values().end());
  PointSlopes mean;
  PointSlopes variance;
  posterior.differentiate(row_of(asked.x, 0), row_of(asked.trend, 0), mean, &variance);
  const HeldOut held = posterior.leave_out({{3, 17, 8}}, {});
  for (const Vector& part :
       {mean.inputs, mean.terms, variance.inputs, variance.terms, held.residuals, held.variances,
        row_of(posterior.covariance(transposed(asked.x), transposed(asked.trend)), 0)}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

TEST(FullScale, IsExactAtFullRank) {
  Observations data = scattered_waves(45, 1);
  for (Index i = 0; i < 45; i += 2) data.noise_shape[i] = 3;
  for (const Kernel kernel : kKernels) {
    Parameters parameters = large_parameters(kernel, 0.01, 0.6);
    if (is_radial(kernel)) parameters.mixing = {1, 0.2, 0, -0.3, 1, 0.1, 0, 0, 1};
    parameters.conditioning = 45;
    const DensePosterior exact(data, parameters, Context{});
    const FullScalePosterior full(data, parameters, {first_indices(45)}, 1, {});
    EXPECT_LT(max_difference(every_answer(full), every_answer(exact)), 1e-8) << kernel_name(kernel);
    EXPECT_NEAR(full.log_likelihood(true), exact.log_likelihood(true), 1e-8);
  }
}

TEST(FullScale, WithAllNeighboursAndNoNoiseIsExactBesideItsTrend) {
  Observations data = scattered_waves(45, 1);
  Parameters parameters = large_parameters(Kernel::matern32, 0);
  const FullScalePosterior both = of_rank(data, parameters, 9, {45, 1});
  const Observations asked = scattered_waves(5, 2);
  Observations rest = data;
  for (Index i = 0; i < 45; ++i) rest.y[i] -= dot(row_of(data.trend, i), both.coefficients());
  rest.trend = Matrix(45, 0);
  rest.has_random_slopes = false;
  Observations plain = asked;
  plain.trend = Matrix(5, 0);
  const Matrix exact = moments(DensePosterior(rest, parameters, Context{}), plain);
  const Matrix found = moments(both, asked);
  for (Index q = 0; q < 5; ++q)
    EXPECT_NEAR(found(q, 0), exact(q, 0) + dot(row_of(asked.trend, q), both.coefficients()), 1e-9);
}

void expect_own_slopes_and_variances(const Posterior& both) {
  const Observations asked = scattered_waves(1, 4);
  PointSlopes mean;
  PointSlopes variance;
  both.differentiate(row_of(asked.x, 0), row_of(asked.trend, 0), mean, &variance);
  for (Index k = 0; k < 3; ++k) {
    Matrix x = stack_rows(asked.x, asked.x);
    x(0, k) -= 1e-6;
    x(1, k) += 1e-6;
    const Matrix found = moments(both, waves_at(x));
    EXPECT_NEAR(mean.inputs[k] + mean.terms[k + 1], (found(1, 0) - found(0, 0)) / 2e-6, 1e-6);
    EXPECT_NEAR(variance.inputs[k] + variance.terms[k + 1], (found(1, 1) - found(0, 1)) / 2e-6,
                1e-6);
  }
  EXPECT_NEAR(both.covariance(transposed(asked.x), transposed(asked.trend))(0, 0),
              moments(both, asked)(0, 1), 1e-10);
}

TEST(FullScale, HasTheSlopesAndTheVariancesOfItsPredictions) {
  Parameters parameters = large_parameters(Kernel::matern52, 0.01);
  for (const Observations& data : {scattered_waves(200, 3), with_slopes(scattered_waves(200, 3))}) {
    expect_own_slopes_and_variances(of_rank(data, parameters, 30, {20, 0.125}));
    parameters.neighbours = 20;
    expect_own_slopes_and_variances(NeighbourPosterior(data, parameters, {}));
  }
}

TEST(FullScale, WithDerivativesIsExactWhereItsRankSuffices) {
  const Observations data = with_slopes(scattered_waves(300, 1));
  Parameters parameters = large_parameters(Kernel::gaussian, 0.01, 2.5);
  parameters.mixing = {1, 0.2, 0, -0.3, 1, 0.1, 0, 0, 1};
  const FullScalePosterior full(data, parameters, {first_indices(300)}, 1, {});
  const Vector exact = every_answer(DensePosterior(data, parameters, Context{}));
  EXPECT_LT(max_difference(every_answer(full), exact), 1e-4);
  // The derivatives make far more of a difference than that.
  EXPECT_GT(
      max_difference(every_answer(DensePosterior(data.values(), parameters, Context{})), exact),
      1e-2);
}

TEST(Neighbours, WithAllRowsAndDerivativesAreExact) {
  Observations data = with_slopes(scattered_waves(30, 1));
  Observations asked = scattered_waves(4, 2);
  for (Observations* rows : {&data, &asked}) {
    rows->trend = Matrix(rows->rows(), 0);
    rows->has_random_slopes = false;
  }
  for (const Kernel kernel : {Kernel::gaussian, Kernel::matern52, Kernel::matern32}) {
    Parameters parameters = large_parameters(kernel, 0.01);
    parameters.mixing = {1, 0.2, 0, -0.3, 1, 0.1, 0, 0, 1};
    const DensePosterior exact(data, parameters, Context{});
    parameters.neighbours = 30;
    const NeighbourPosterior near(data, parameters, {}, TrendEstimate{});
    const auto covariances = [&](const Posterior& posterior) {
      return row_of(posterior.covariance(transposed(asked.x), transposed(asked.trend)), 0);
    };
    EXPECT_LT(max_difference(moments(near, asked).values(), moments(exact, asked).values()), 1e-9);
    EXPECT_LT(max_difference(covariances(near), covariances(exact)), 1e-9);
    EXPECT_NEAR(near.leave_out({{3}}, {}).residuals[0], exact.leave_out({{3}}, {}).residuals[0],
                1e-9);
  }
}

TEST(FullScale, NeedsFewInducingRowsBesideNoiseAndIsThenAsGoodAsExact) {
  Observations data = scattered_waves(900, 5);
  Random random(6);
  for (double& value : data.y) value += 0.1 * random.normal();
  const Parameters parameters = large_parameters(Kernel::gaussian, 0.01, 1.5);
  const auto posterior = large_posterior(data, parameters, kMostRank, {});
  EXPECT_EQ(posterior->parameters().neighbours, 0);
  EXPECT_LT(posterior->rows_used(), 150);
  const Observations asked = scattered_waves(50, 7);
  const Matrix found = moments(*posterior, asked);
  const Matrix exact = moments(DensePosterior(data, parameters, Context{}), asked);
  for (Index q = 0; q < 50; ++q) {
    EXPECT_NEAR(found(q, 0), exact(q, 0), 0.2 * std::sqrt(exact(q, 1)));
    EXPECT_NEAR(found(q, 1) / exact(q, 1), 1, 0.1);
  }
}

TEST(FullScale, ReachesRemoteRowsThatItsSampleMisses) {
  Matrix x = scattered_waves(8000, 5).x;
  const Index remote = vecchia_order(8000).back();
  x(remote, 0) = 12;
  const Observations data = waves_at(x);
  const auto posterior =
      large_posterior(data, large_parameters(Kernel::gaussian, 1e-3, 3), kMostRank, {});
  EXPECT_LT(moments(*posterior, data.subset(Indices{remote}))(0, 1), 2e-3);
}

void expect_run_left_out(Index runs, double scale) {
  const Observations data = waves_at(runs_with_steps(runs, 40));
  const Parameters parameters = large_parameters(Kernel::gaussian, 0, scale);
  const FullScalePosterior fitted = of_rank(data, parameters, 300);
  const FullScalePosterior read(data, parameters, fitted.low_rank(), 1, {});
  const Indices points = {5, 37};
  const Sweeps sweeps(data.x);
  Indices others = first_indices(data.points());
  others.erase(others.begin(), others.begin() + 40);
  Parameters dense = parameters;
  dense.jitter = 4e-9;  // What LowRank::softened() gives 40 rows.
  const Observations asked = data.subset(points);
  const Matrix exact = moments(DensePosterior(data.subset(others), dense, Context{}), asked);
  const HeldOut held = fitted.leave_out(Groups::by_sweep(points, sweeps), {});
  for (Index k = 0; k < 2; ++k) {
    EXPECT_NEAR(asked.y[k] - held.residuals[k], exact(k, 0), std::sqrt(exact(k, 1)));
    EXPECT_NEAR(std::log(held.variances[k] / exact(k, 1)), 0, 0.7);
  }
  EXPECT_EQ(read.leave_out(Groups::by_sweep(points, sweeps), {2}).residuals, held.residuals);
}

TEST(FullScale, LeavesARunOutLikeFittingWithoutIt) { expect_run_left_out(30, 1.5); }
TEST(FullScale, LeavesOutARunOfWhichTheOthersKnowLittle) { expect_run_left_out(12, 0.5); }

TEST(ADensePosterior, LeavesARunOutLikeFittingWithoutIt) {
  const Observations values = waves_at(runs_with_steps(10, 20));
  const Sweeps sweeps(values.x);
  const Indices run = sweeps.rows_with(70);
  for (const Observations& data : {values, with_slopes(values)}) {
    // Without noise, the steps are as good as dependent.
    for (const double noise_ratio : {0.0, 0.01}) {
      Parameters parameters = large_parameters(Kernel::gaussian, noise_ratio);
      parameters.jitter = 1e-11;
      const DensePosterior exact(data, parameters, Context{});
      const HeldOut quick = exact.leave_out(Groups::by_sweep(run, sweeps), {});
      const HeldOut slow = exact.leave_out({run, Indices(run.size())}, {});
      EXPECT_LT(max_difference(quick.residuals, slow.residuals), 1e-3 * norm(slow.residuals));
      EXPECT_LT(max_difference(quick.variances, slow.variances), 1e-3 * norm(slow.variances));
    }
  }
}

TEST(ADensePosterior, WithoutAKernelLeavesARunOutLikeFittingWithoutIt) {
  Observations data = with_slopes(waves_at(runs_with_steps(10, 20)));
  data.has_random_slopes = false;
  const Sweeps sweeps(data.x);
  const Indices run = sweeps.rows_with(70);
  const DensePosterior plain(data, Parameters{Kernel::none, {}, 1.3}, Context{});
  const HeldOut quick = plain.leave_out(Groups::by_sweep(run, sweeps), {});
  const HeldOut slow = plain.leave_out({run, Indices(run.size())}, {});
  EXPECT_LT(max_difference(quick.residuals, slow.residuals), 1e-10);
  EXPECT_LT(max_difference(quick.variances, slow.variances), 1e-10);
}

TEST(ADensePosterior, CannotLeaveOutARunThatATermRestsOn) {
  Observations data = waves_at(runs_with_steps(10, 20));
  data.has_random_slopes = false;
  for (Index i = 0; i < data.points(); ++i) data.trend(i, 1) = i < 20 ? 1 : 0;
  for (const Parameters& parameters :
       {large_parameters(Kernel::matern52, 0.01), Parameters{Kernel::none, {}}}) {
    const HeldOut held = DensePosterior(data, parameters, Context{}).leave_one_out({});
    EXPECT_TRUE(std::isnan(held.residuals[5]));
    EXPECT_TRUE(std::isfinite(held.residuals[25]));
  }
}

TEST(FullScale, LeavesLongRunsOutAsItDoesShortOnes) {
  const auto held_out = [](Index steps) {
    const Observations data = waves_at(runs_with_steps(12, steps));
    return of_rank(data, large_parameters(Kernel::gaussian, 0, 0.5), 300)
        .leave_out(Groups::by_sweep({steps / 2, steps + steps / 4}, Sweeps(data.x)), {});
  };
  const HeldOut coarse = held_out(100);
  const HeldOut fine = held_out(400);
  for (const Index k : {0, 1}) {
    EXPECT_NEAR(fine.residuals[k], coarse.residuals[k], 0.05 * std::sqrt(coarse.variances[k]));
    EXPECT_NEAR(fine.variances[k] / coarse.variances[k], 1, 0.05);
  }
}

TEST(FullScale, HasTheSameBitsOnAnyThreadCountAndCanBeCancelled) {
  const Observations data = scattered_waves(6000, 9);
  const Parameters parameters = large_parameters(Kernel::matern52, 0.01);
  const FullScalePosterior alone = of_rank(data, parameters, 60);
  EXPECT_EQ(of_rank(data, parameters, 60, {}, {3}).low_rank().weights, alone.low_rank().weights);
  Progress progress({[](void*, const char*, double) { return std::int32_t{1}; }});
  EXPECT_THROW(FullScalePosterior(data, parameters, {alone.low_rank().rows}, 1, {1, &progress}),
               Error);
}

TEST(FullScale, TakesMoreRowsOutsideTheOldOnes) {
  Matrix x = scattered_waves(801, 5).x;
  x(800, 0) = 4;
  const Observations data = waves_at(x);
  const auto grown = large_posterior(data.subset(first_indices(800)),
                                     large_parameters(Kernel::gaussian, 1e-4, 2), kMostRank, {})
                         ->appended(data, {});
  EXPECT_NEAR(moments(*grown, data.subset(Indices{800}))(0, 0), data.y[800], 0.01);
}

TEST(Sweeps, MayGoAroundACircleButNotAcrossAPlane) {
  Matrix x = runs_with_steps(10, 40);
  Matrix planes = scattered_waves(400, 1).x;
  for (Index i = 0; i < x.rows(); ++i) {
    const double angle = std::numbers::pi * x(i, 2) + 0.1;
    x(i, 1) = 3 * std::cos(angle) - 1;
    x(i, 2) = 3 * std::sin(angle);
    planes(i, 0) = x(i, 0);
  }
  EXPECT_EQ(Sweeps(x).count(), 10);
  EXPECT_FALSE(Sweeps(planes).exist());
}

TEST(Sweeps, StayWhatTheyAreInASampleOfTheirRows) {
  const Sweeps some = Sweeps(runs_with_steps(10, 12)).subset(Indices{3, 13, 20, 50});
  EXPECT_EQ(some.count(), 3);
  EXPECT_EQ(some.rows_with(2), (Indices{1, 2}));
}

TEST(Sweeps, AreTheStepsOfARunButNoLinesOfAGridOrCategories) {
  const Sweeps sweeps(runs_with_steps(100, 12));
  EXPECT_EQ(sweeps.of(30), 24);
  EXPECT_EQ(sweeps.rows_with(11), first_indices(12));
  EXPECT_EQ(sweeps.sample(1000).size() % 12, 0);
  Matrix grid(600, 2);
  Matrix categories = scattered_waves(600, 1).x;
  for (Index i = 0; i < 600; ++i) {
    grid(i, 0) = static_cast<double>(i % 30);
    grid(i, 1) = std::floor(static_cast<double>(i) / 30);
    categories(i, 1) = static_cast<double>(i % 2);
    categories(i, 2) = static_cast<double>(i % 5);
  }
  EXPECT_FALSE(Sweeps(grid).exist());
  EXPECT_FALSE(Sweeps(categories).exist());
  EXPECT_FALSE(Sweeps(scattered_waves(600, 1).x).exist());
}

}  // namespace
}  // namespace lkr::test
