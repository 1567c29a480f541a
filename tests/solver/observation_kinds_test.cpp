// Derivatives and pooled replicates, against dense solves.
#include <cmath>

#include "helpers/tables.hpp"
#include "inference/objective.hpp"
#include "linalg/blas.hpp"
#include "solver/dense_posterior.hpp"
#include "support/statistics.hpp"

namespace lkr::test {
namespace {

// A constant trend in two inputs. Some points have both derivatives, some one, and some none.
// Some derivatives are along neither input.
Observations with_some_derivatives(Index points, Random& random) {
  Observations data{uniform_matrix(points, 2, random, -1, 1), {}, {}, {}};
  for (Index i = 0; i < points; ++i) data.y.push_back(std::sin(2 * data.x(i, 0) + data.x(i, 1)));
  for (Index i = 0; i < points; ++i) {
    for (Index k = 0; k < 2; ++k) {
      if ((i >> k & 1) == 0) continue;
      const Derivative one = k == 0 && i > 4 ? Derivative{i, k, -0.6, 0.8} : Derivative{i, k};
      data.derivatives.push_back(one);
      data.y.push_back(one.along(Vector{2, 1}) * std::cos(2 * data.x(i, 0) + data.x(i, 1)));
    }
  }
  data.trend = Matrix(data.rows(), 1);
  std::fill_n(data.trend.data(), points, 1.0);
  data.noise_shape.assign(data.rows(), 1);
  return data;
}

std::pair<double, double> mean_and_variance(const Posterior& posterior, const Vector& at) {
  std::pair<double, double> found;
  Vector scratch(posterior.scratch_size(1, true));
  posterior.predict(as_const_column(at), as_const_column(Vector{1}), {&found.first, 1},
                    {&found.second, 1}, scratch);
  return found;
}

void expect_central_differences(const Observations& data, EstimationSettings settings,
                                Random& random) {
  settings.noise = Noise::estimate;
  settings.shortest.assign(2, kShortestLengthScale);
  settings.longest.assign(2, kLongestLengthScale);
  KrigingObjective objective(data, settings, {});
  Vector point(objective.lower().size());
  for (double& value : point) value = random.uniform(-0.6, 0.2);
  Vector gradient(point.size());
  Matrix curvature(length(point), length(point));
  objective.value(point);
  objective.differentiate(gradient, curvature);
  for (Index k = 0; k < length(point); ++k) {
    Vector moved = point;
    moved[k] += 1e-5;
    const double above = objective.value(moved);
    moved[k] -= 2e-5;
    EXPECT_NEAR(gradient[k], (above - objective.value(moved)) / 2e-5, 1e-6) << "coordinate " << k;
  }
}

// The dense system takes each derivative as a central difference of the kernel.
TEST(ObservedDerivatives, PredictAsADenseSolve) {
  Random random(1);
  const Observations data = with_some_derivatives(9, random);
  for (const Kernel kernel : {Kernel::gaussian, Kernel::matern52}) {
    Parameters parameters{kernel, {0.7, 1.1}, 1.5, 0.01, 0, 0, {1, 0.3, -0.4, 1}};
    parameters.gradient_noise_ratio = 0.02;
    const auto correlation = [&](const Vector& a, const Vector& b) {
      const double first = (a[0] - b[0]) / 0.7;
      const double second = (a[1] - b[1]) / 1.1;
      const double r = std::hypot(first + 0.3 * second, second - 0.4 * first);
      const double s = std::sqrt(5.0) * r;
      return kernel == Kernel::gaussian ? std::exp(-r * r / 2) : (1 + s + s * s / 3) * std::exp(-s);
    };
    using Stencil = std::vector<std::pair<Vector, double>>;
    std::vector<Stencil> stencils;
    for (Index i = 0; i < data.points(); ++i) stencils.push_back({{row_of(data.x, i), 1}});
    for (const Derivative& one : data.derivatives) {
      Stencil& stencil = stencils.emplace_back();
      for (const double step : {-1e-4, 1e-4}) {
        one.add_to(stencil.emplace_back(row_of(data.x, one.point), 0.5 / step).first, step);
      }
    }
    const Vector at = {0.2, -0.3};
    stencils.push_back({{at, 1}});
    const Index n = data.rows();
    Matrix system(n + 1, n + 1);
    Vector side(n + 1, 1);
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j <= n; ++j) {
        for (const auto& [a, by_a] : stencils[i]) {
          for (const auto& [b, by_b] : stencils[j]) system(i, j) += by_a * by_b * correlation(a, b);
        }
      }
      side[i] = system(i, n);
      system(i, i) += i < data.points() ? 0.01 : 0.02;
      system(i, n) = system(n, i) = data.trend(i, 0);
    }
    const Matrix weights = dense_solve(system, as_const_column(side));
    const auto [mean, variance] =
        mean_and_variance(DensePosterior(data, parameters, Context{}), at);
    EXPECT_NEAR(mean, dot(weights.col(0).first(n), data.y), 1e-5);
    EXPECT_NEAR(variance, 1.5 * (1 - dot(weights.col(0), side)), 1e-5);
  }
}

TEST(ObservedDerivatives, AreLeftOutWithTheirPoint) {
  Random random(2);
  const Observations data = with_some_derivatives(8, random);
  Parameters parameters{Kernel::matern52, {0.9, 1.4}, 2};
  parameters.gradient_noise_ratio = 1e-3;
  const HeldOut found = DensePosterior(data, parameters, Context{}).leave_one_out({});
  for (Index i = 0; i < data.points(); ++i) {
    Indices others = first_indices(data.points());
    std::erase(others, i);
    const auto [mean, variance] = mean_and_variance(
        DensePosterior(data.subset(others), parameters, Context{}), row_of(data.x, i));
    EXPECT_NEAR(found.residuals[i], data.y[i] - mean, 1e-9);
    EXPECT_NEAR(found.variances[i], variance, 1e-9);
  }
}

TEST(ObservedDerivatives, HaveTheLikelihoodGradientOfCentralDifferences) {
  Random random(3);
  for (const Kernel kernel : {Kernel::gaussian, Kernel::matern52, Kernel::matern32}) {
    SCOPED_TRACE(kernel_name(kernel));
    EstimationSettings settings;
    settings.kernel = kernel;
    settings.mixed_entries = {1, 2};
    expect_central_differences(with_some_derivatives(13, random), settings, random);
  }
}

TEST(PooledReplicates, GiveTheLikelihoodAndPredictionsOfAllRows) {
  Random random(4);
  constexpr Index kPoints = 10;
  Observations pooled{uniform_matrix(kPoints, 2, random, -1, 1), {}, Matrix(kPoints, 1), {}};
  std::ranges::fill(pooled.trend.values(), 1.0);
  Indices point_of;
  Vector runs;
  Vector shapes;
  for (Index i = 0; i < kPoints; ++i) {
    const Vector own = normal_vector(1 + i % 4, random);
    const auto count = static_cast<double>(own.size());
    const double shape = 1 + random.uniform();
    pooled.y.push_back(mean_of(own));
    pooled.noise_shape.push_back(shape / count);
    pooled.repeats.push_back(count - 1);
    pooled.scatter.push_back(count * std::pow(deviation_of(own), 2));
    for (const double value : own)
      point_of.push_back(i), runs.push_back(value), shapes.push_back(shape);
  }
  const Observations all{select_rows(pooled.x, point_of), runs, select_rows(pooled.trend, point_of),
                         shapes};
  const Parameters parameters{Kernel::matern32, {0.6, 0.9}, 0.8, 0.3};
  const DensePosterior few(pooled, parameters, Context{});
  const DensePosterior many(all, parameters, Context{});
  EXPECT_NEAR(few.log_likelihood(false), many.log_likelihood(false), 1e-10);
  EXPECT_NEAR(mean_and_variance(few, {0.1, 0.2}).first, mean_and_variance(many, {0.1, 0.2}).first,
              1e-12);
  EXPECT_NEAR(mean_and_variance(few, {0.1, 0.2}).second, mean_and_variance(many, {0.1, 0.2}).second,
              1e-12);
  expect_central_differences(pooled, {}, random);
}

}  // namespace
}  // namespace lkr::test
