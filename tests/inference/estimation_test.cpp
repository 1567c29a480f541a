#include "inference/estimation.hpp"

#include "helpers/dense.hpp"
#include "inference/evolution.hpp"
#include "linalg/triangular.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr::test {
namespace {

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
  const DensePosterior reused(data, found.parameters, found.factorisation.value());
  const DensePosterior fresh(data, found.parameters, Context{});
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
