#include "kriging/process.hpp"

#include <numbers>

#include "kriging/dense.hpp"
#include "kriging/estimation.hpp"
#include "kriging/evolution.hpp"
#include "linalg/triangular.hpp"

namespace lkr::test {
namespace {

Parameters some_parameters(Kernel kernel) { return {kernel, {0.7, 1.3, 0.9}, 1.7, 0.01, 0}; }

double log_abs_determinant(Matrix a) {
  double sum = 0;
  for (Index k = 0; k < a.rows(); ++k) {
    sum += std::log(std::abs(a(k, k)));
    for (Index i = k + 1; i < a.rows(); ++i) {
      for (Index j = a.rows() - 1; j >= k; --j) a(i, j) -= a(i, k) / a(k, k) * a(k, j);
    }
  }
  return sum;
}

TEST(Process, PredictsLikeTheBorderedSystem) {
  const Observations data = random_observations(29, 3, 1);
  Random random(2);
  const Matrix points = uniform_matrix(3, 11, random, -1.2, 1.2);
  Matrix terms(3, 11);
  for (Index q = 0; q < 11; ++q) {
    copy(as_const_column(linear_terms(points.col(q))), as_column(terms.col(q)));
  }
  for (const Kernel kernel : kKernels) {
    const Process process(data, some_parameters(kernel), Context{});
    Vector means(11);
    Vector variances(11);
    Vector scratch(process.scratch_size(11, true));
    process.predict(points, terms, means, variances, scratch);
    const Matrix covariance = process.covariance(points, terms);
    for (Index q = 0; q < 11; ++q) {
      const DensePrediction own =
          dense_predict(data, process.parameters(), points.col(q), points.col(q));
      EXPECT_NEAR(means[q], own.mean, 1e-11);
      EXPECT_NEAR(variances[q], own.covariance, 1e-11);
      EXPECT_NEAR(
          covariance(0, q),
          dense_predict(data, process.parameters(), points.col(0), points.col(q)).covariance,
          1e-11);
    }
  }
}

TEST(Process, LeavesOneOutLikeFittingWithoutIt) {
  const Observations data = random_observations(20, 3, 3);
  const Parameters parameters = some_parameters(Kernel::matern52);
  const LeaveOneOut found = Process(data, parameters, Context{}).leave_one_out({});
  for (Index row = 0; row < 20; ++row) {
    Indices others = first_indices(20);
    std::erase(others, row);
    const Vector x = row_of(data.x, row);
    const DensePrediction expected = dense_predict(data.subset(others), parameters, x, x);
    EXPECT_NEAR(found.residuals[row], data.y[row] - expected.mean, 1e-11);
    EXPECT_NEAR(
        found.variances[row],
        expected.covariance + parameters.variance * parameters.noise_ratio * data.noise_shape[row],
        1e-11);
  }
}

TEST(Process, HasTheTextbookLikelihoods) {
  const Observations data = random_observations(18, 3, 4);
  Matrix gram(3, 3);
  for (Index k = 0; k < 18 * 9; ++k) {
    gram(k % 3, k / 3 % 3) += data.trend(k / 9, k % 3) * data.trend(k / 9, k / 3 % 3);
  }
  for (const Kernel kernel : kKernels) {
    const Parameters parameters = some_parameters(kernel);
    const Matrix system = bordered(data, parameters);
    Vector side = data.y;
    side.resize(21);
    const Matrix alpha = dense_solve(system, as_const_column(side));
    double fit = 0;
    for (Index i = 0; i < 18; ++i) fit += alpha(i, 0) * data.y[i] / parameters.variance;
    const double per_row = std::log(2 * std::numbers::pi * parameters.variance);
    const Process process(data, parameters, Context{});
    EXPECT_NEAR(-2 * process.log_likelihood(false),
                18 * per_row + log_abs_determinant(Matrix(system.view().block(0, 0, 18, 18))) + fit,
                1e-9);
    // The bordered system's determinant is |A| |F' A^-1 F|.
    EXPECT_NEAR(-2 * process.log_likelihood(true),
                15 * per_row + log_abs_determinant(system) - log_abs_determinant(gram) + fit, 1e-9);
  }
}

void expect_gradient_matches_differences(const Observations& data,
                                         const EstimationSettings& settings) {
  KrigingObjective objective(data, settings, {});
  const Vector point = objective.point_of(some_parameters(settings.kernel));
  Vector gradient(point.size());
  Matrix curvature(length(point), length(point));
  objective.value(point);
  objective.differentiate(gradient, curvature);
  for (Index k = 0; k < length(point); ++k) {
    const auto moved = [&](double step) {
      Vector at = point;
      at[k] += step;
      return objective.value(at);
    };
    EXPECT_NEAR(gradient[k], (moved(1e-5) - moved(-1e-5)) / 2e-5,
                1e-6 * (1 + std::abs(gradient[k])));
    EXPECT_GT(curvature(k, k), 0);
  }
}

EstimationSettings usual_settings(Index inputs) {
  EstimationSettings settings;
  settings.shortest.assign(inputs, kShortestLengthScale);
  settings.longest.assign(inputs, kLongestLengthScale);
  return settings;
}

TEST(Objective, HasGradientsThatMatchDifferences) {
  const Observations data = random_observations(25, 3, 5);
  EstimationSettings settings = usual_settings(3);
  settings.noise_variance = 0.02;
  for (const Kernel kernel : kKernels) {
    for (const Noise noise : {Noise::none, Noise::known, Noise::estimate}) {
      for (int variant = 0; variant < 4; ++variant) {
        SCOPED_TRACE(concat(kernel_name(kernel), ", noise ", static_cast<int>(noise), ", variant ",
                            variant));
        settings.kernel = kernel;
        settings.noise = noise;
        settings.restricted = variant % 2 == 0;
        settings.variance = variant < 2 ? 0 : 0.8;
        expect_gradient_matches_differences(data, settings);
      }
    }
  }
}

Vector gradient_with(Index probes, const Observations& data, bool restricted) {
  Parameters parameters = some_parameters(Kernel::matern52);
  Factorisation factorisation(data, parameters.kernel);
  factorisation.compute(data, parameters, {});
  LikelihoodDerivatives derivatives(data, probes);
  derivatives.compute(data, parameters, factorisation, restricted, {});
  return {derivatives.gradient().begin(), derivatives.gradient().end()};
}

TEST(Probes, OneForEachRowGivesTheExactGradient) {
  for (const Index rows : {37, 270}) {
    const Observations data = random_observations(rows, 3, 9);
    for (const bool restricted : {false, true}) {
      EXPECT_LT(max_difference(gradient_with(rows, data, restricted),
                               gradient_with(kExactTraces, data, restricted)),
                1e-7);
    }
  }
}

TEST(Probes, LeadASearchToWithinTheLossThatIsTolerated) {
  constexpr double kLoss = 0.5;
  const EstimationSettings settings = usual_settings(3);
  for (int seed = 0; seed < 8; ++seed) {
    const Observations data = random_observations(150, 3, seed);
    const auto search = [&](KrigingObjective& objective, ConstSpan start) {
      return minimize_newton(objective, start, objective.lower(), objective.upper(), {}, {});
    };
    KrigingObjective probed(data, settings, {});
    probed.tolerate(kLoss);
    const NewtonResult near = search(probed, probed.point_of(neutral_parameters(3)));
    KrigingObjective exact(data, settings, {});
    const double lost = near.value - search(exact, near.x).value;
    EXPECT_GT(lost, 0) << seed;
    EXPECT_LT(lost, kLoss) << seed;
  }
}

TEST(Estimation, HandsOnTheFactorOfItsParameters) {
  const Observations data = random_observations(300, 2, 10);
  EstimationSettings settings = usual_settings(2);
  settings.effort = Effort::draft;
  const Estimate found = estimate(data, settings, {}, {});
  ASSERT_TRUE(found.factorisation.has_value());
  const Process reused(data, found.parameters, found.factorisation.value());
  const Process fresh(data, found.parameters, Context{});
  EXPECT_EQ(reused.parameters(), fresh.parameters());
  EXPECT_EQ(max_difference(reused.leave_one_out({}).residuals, fresh.leave_one_out({}).residuals),
            0);
}

TEST(Estimation, RecoversTheParametersOfASampledProcess) {
  Observations data = random_observations(400, 2, 6);
  const Parameters truth{Kernel::matern52, {0.3, 0.9}, 0.5, 0.01, 0};
  Matrix u(bordered(data, truth).view().block(0, 0, 400, 400));
  TileSpace space;
  ASSERT_TRUE(cholesky(u, space));
  Random random(7);
  const Vector normals = normal_vector(400, random);
  for (Index j = 0; j < 400; ++j) {
    data.y[j] = 0;
    for (Index i = 0; i <= j; ++i) data.y[j] += std::sqrt(truth.variance) * u(i, j) * normals[i];
  }
  EstimationSettings settings = usual_settings(2);
  settings.kernel = truth.kernel;
  const Parameters found = estimate(data, settings, {}, {}).parameters;
  EXPECT_NEAR(std::log(found.length_scales[0] / 0.3), 0, 0.35);
  EXPECT_NEAR(std::log(found.length_scales[1] / 0.9), 0, 0.35);
  EXPECT_NEAR(std::log(found.noise_ratio * found.variance / 0.005), 0, 0.25);
}

TEST(Estimation, OptimizersAgreeOnOneBasin) {
  const Observations data = random_observations(40, 2, 8);
  EstimationSettings settings = usual_settings(2);
  Vector values;
  for (const Optimizer optimizer : {Optimizer::de, Optimizer::hybrid, Optimizer::local}) {
    settings.optimizer = optimizer;
    KrigingObjective objective(data, settings, {});
    values.push_back(
        objective.value(objective.point_of(estimate(data, settings, {}, {}).parameters)));
  }
  EXPECT_NEAR(values[1], values[0], 0.02);
  EXPECT_NEAR(values[2], values[0], 0.02);
}

TEST(Estimation, SearchesTheRatioOfRandomSlopesWithoutAStart) {
  Observations data = random_observations(20, 2, 5);
  data.has_random_slopes = true;
  EstimationSettings settings;
  settings.noise = Noise::none;
  settings.shortest = Vector(2, kShortestLengthScale);
  settings.longest = Vector(2, kLongestLengthScale);
  KrigingObjective objective(data, settings, {});
  EXPECT_EQ(evolve_briefly(objective, {}).point.size(), 3);
  EXPECT_EQ(evolve_globally(objective, {}).point.size(), 3);
}

}  // namespace
}  // namespace lkr::test
