#include <cmath>

#include "helpers/tables.hpp"
#include "inference/objective.hpp"
#include "linalg/blas.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr::test {
namespace {

constexpr Index kGeometryInputs = 3;

Observations sloped_observations(Index rows, Random& random) {
  Observations data{uniform_matrix(rows, kGeometryInputs, random, -1, 1),
                    {},
                    Matrix(rows, kGeometryInputs + 1),
                    Vector(rows, 1),
                    true};
  std::ranges::fill(data.trend.col(0), 1.0);
  copy(data.x, data.trend.view().block(0, 1, rows, kGeometryInputs));
  for (Index i = 0; i < rows; ++i) {
    data.y.push_back(0.6 * std::sin(2 * data.x(i, 0) - data.x(i, 1)) + 0.3 * data.x(i, 2));
  }
  return data;
}

TEST(Geometry, HasTheGradientOfCentralDifferences) {
  Random random(1);
  const Observations data = sloped_observations(37, random);
  for (const Kernel kernel :
       {Kernel::gaussian, Kernel::matern52, Kernel::exponential, Kernel::matern32_product}) {
    EstimationSettings settings;
    settings.kernel = kernel;
    settings.noise = Noise::estimate;
    settings.shortest.assign(kGeometryInputs, kShortestLengthScale);
    settings.longest.assign(kGeometryInputs, kLongestLengthScale);
    settings.categories = {kNumericInput, 4, 4};
    settings.warped_inputs = {0, 2};
    settings.warps_response = true;
    if (is_radial(kernel)) settings.mixed_entries = {1, 2, 3, 7};
    KrigingObjective objective(data, settings, {});
    Vector point(objective.lower().size());
    for (double& value : point) value = random.uniform(-0.6, 0.6);
    point.back() = -6;
    Vector gradient(point.size());
    Matrix curvature(length(point), length(point));
    objective.value(point);
    objective.differentiate(gradient, curvature);
    for (Index k = 0; k < length(point); ++k) {
      Vector moved = point;
      moved[k] += 1e-5;
      const double above = objective.value(moved);
      moved[k] -= 2e-5;
      EXPECT_NEAR(gradient[k], (above - objective.value(moved)) / 2e-5, 1e-5)
          << kernel_name(kernel) << ", coordinate " << k;
    }
  }
}

// Random slopes are a linear kernel, so the dense system has the constant as its only term.
TEST(Geometry, PredictsAsADenseSolveWithTheMetricAndALinearKernel) {
  Random random(2);
  constexpr Index kRows = 15;
  const Observations data = sloped_observations(kRows, random);
  const Observations asked = sloped_observations(4, random);
  const Parameters parameters{
      Kernel::gaussian, {0.7, 1.3, 2}, 1.5, 0.01, 0, 0.4, {1, 0.3, -0.2, 0.5, 1, 0, 0.1, -0.4, 1}};
  const auto covariance = [&](const Vector& a, const Vector& b) {
    double squares = 0;
    for (Index k = 0; k < kGeometryInputs; ++k) {
      double apart = 0;
      for (Index j = 0; j < kGeometryInputs; ++j) {
        apart += (a[j] - b[j]) / parameters.length_scales[j] * parameters.mixing[j + 3 * k];
      }
      squares += apart * apart;
    }
    return std::exp(-squares / 2) + parameters.slope_ratio * dot(a, b);
  };
  Matrix system(kRows + 1, kRows + 1);
  Matrix sides(kRows + 1, asked.rows());
  std::ranges::fill(sides.values(), 1.0);
  for (Index i = 0; i < kRows; ++i) {
    for (Index j = 0; j < kRows; ++j)
      system(i, j) = covariance(row_of(data.x, i), row_of(data.x, j));
    for (Index q = 0; q < asked.rows(); ++q)
      sides(i, q) = covariance(row_of(data.x, i), row_of(asked.x, q));
    system(i, i) += parameters.noise_ratio;
    system(i, kRows) = system(kRows, i) = 1;
  }
  const Matrix weights = dense_solve(system, sides);

  const DensePosterior posterior(data, parameters, Context{});
  Vector means(asked.rows());
  Vector variances(asked.rows());
  Vector scratch(posterior.scratch_size(asked.rows(), true));
  posterior.predict(transposed(asked.x), transposed(asked.trend), means, variances, scratch);
  for (Index q = 0; q < asked.rows(); ++q) {
    const Vector point = row_of(asked.x, q);
    EXPECT_NEAR(means[q], dot(weights.col(q).first(kRows), data.y), 1e-11);
    EXPECT_NEAR(variances[q], 1.5 * (covariance(point, point) - dot(weights.col(q), sides.col(q))),
                1e-11);
  }
}

}  // namespace
}  // namespace lkr::test
