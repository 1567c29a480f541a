#include <hwy/targets.h>

#include <cmath>

#include "helpers/tables.hpp"
#include "inference/objective.hpp"
#include "solver/dense_posterior.hpp"
#include "solver/vecchia/posterior.hpp"

namespace lkr::test {
namespace {

Observations linear_trend_data(Index rows, Random& random) {
  Observations data{uniform_matrix(rows, 3, random, -1, 1), {}, Matrix(rows, 4), {}};
  std::ranges::fill(data.trend.col(0), 1.0);
  copy(data.x, data.trend.view().block(0, 1, rows, 3));
  for (Index i = 0; i < rows; ++i) {
    data.y.push_back(0.8 * std::sin(3 * data.x(i, 0) * data.x(i, 1) + data.x(i, 2)));
    data.noise_shape.push_back(1 + random.uniform());
  }
  return data;
}

TEST(NeighbourTree, FindsWhatAFullScanDoes) {
  Random random(1);
  Matrix sites = uniform_matrix(700, 3, random);
  for (double& value : sites.col(1)) value = std::round(4 * value);
  const Indices order = vecchia_order(700);
  const NeighbourTree tree(sites, order, {});
  for (const Index before : {0, 5, 80, 120, 700}) {
    const Vector point = {random.uniform(), 2, random.uniform(-1, 2)};
    Indices expected(order.begin(), order.begin() + before);
    std::ranges::sort(expected, {}, [&](Index row) {
      return std::hypot(sites(row, 0) - point[0], sites(row, 1) - point[1],
                        sites(row, 2) - point[2]);
    });
    expected.resize(std::min<Index>(before, 40));
    EXPECT_EQ(tree.nearest(point, 40, before), expected) << before;
  }
}

class VecchiaKernel : public testing::TestWithParam<Kernel> {};

INSTANTIATE_TEST_SUITE_P(Each, VecchiaKernel,
                         testing::Values(Kernel::gaussian, Kernel::matern52, Kernel::exponential,
                                         Kernel::matern32_product, Kernel::exponential_product),
                         [](const auto& each) { return kernel_name(each.param); });

TEST_P(VecchiaKernel, WithAllRowsAsNeighboursIsExact) {
  Random random(2);
  const Observations data = linear_trend_data(45, random);
  const Observations asked = linear_trend_data(5, random);
  const Matrix x = transposed(asked.x);
  const Matrix terms = transposed(asked.trend);
  Parameters parameters{GetParam(), {0.7, 1.1, 1.9}, 1.3, 0.01};
  if (is_radial(GetParam())) parameters.mixing = {1, 0.2, 0, -0.3, 1, 0.1, 0, 0, 1};
  const DensePosterior exact(data, parameters, Context{});
  parameters.neighbours = parameters.conditioning = 45;

  const auto answers = [&](const Posterior& posterior) {
    Vector all(10);
    Vector scratch(posterior.scratch_size(5, true));
    posterior.predict(x, terms, Span(all).first(5), Span(all).last(5), scratch);
    PointSlopes by_mean;
    PointSlopes by_variance;
    posterior.differentiate(x.col(0), terms.col(0), by_mean, &by_variance);
    const Matrix covariance = posterior.covariance(x, terms);
    for (const Vector& part :
         {by_mean.inputs, by_mean.terms, by_variance.inputs, by_variance.terms,
          row_of(covariance, 0),
          posterior.log_likelihood_at(posterior.parameters(), false, true, {}).gradient,
          posterior.log_likelihood_at(posterior.parameters(), true, true, {}).gradient}) {
      all.insert(all.end(), part.begin(), part.end());
    }
    all.insert(all.end(), {posterior.log_likelihood(false), posterior.log_likelihood(true)});
    return all;
  };
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_LT(max_difference(answers(NeighbourPosterior(data, parameters, {})), answers(exact)),
              1e-9);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Vecchia, InAHoleDrawsOnEveryShore) {
  Random random(4);
  Matrix all = uniform_matrix(3000, 2, random, -1, 1);
  Indices outside = first_indices(all.rows());
  std::erase_if(outside, [&](Index i) { return std::abs(all(i, 0)) < 0.3; });
  const Vector ones(outside.size(), 1);
  Observations data{select_rows(all, outside), {}, Matrix(as_const_column(ones)), ones};
  for (const double x : data.x.col(0)) data.y.push_back(x < 0 ? -1 : 1);
  Parameters parameters{Kernel::exponential, {5, 5}};
  const auto mean_in_hole = [](const Posterior& posterior) {
    double mean = 0;
    Vector scratch(posterior.scratch_size(1, false));
    posterior.predict(as_const_column(Vector{0.1, 0}), as_const_column(Vector{1}), {&mean, 1}, {},
                      scratch);
    return mean;
  };
  // All of the 40 nearest rows lie on the shore at 1, and the exact mean is near 1/3.
  const double exact = mean_in_hole(DensePosterior(data, parameters, Context{}));
  parameters.neighbours = parameters.conditioning = 40;
  EXPECT_LT(std::abs(mean_in_hole(NeighbourPosterior(data, parameters, {})) - exact),
            (1 - exact) / 4);
}

TEST(ALargeDensePosterior, LeavesASampleOfRowsOutAsItDoesAll) {
  Random random(5);
  const DensePosterior posterior(linear_trend_data(330, random),
                                 {Kernel::matern52, {1, 1, 1}, 1, 0.01}, Context{});
  const HeldOut all = posterior.leave_one_out({});
  const Indices rows = held_out_sample(330, 101);
  const HeldOut some = posterior.leave_out({rows}, {2});
  ASSERT_EQ(some.residuals.size(), 101);
  EXPECT_LT(max_difference(some.residuals, select(all.residuals, rows)), 1e-11);
  EXPECT_LT(max_difference(some.variances, select(all.variances, rows)), 1e-11);
}

TEST(Vecchia, HasTheGradientOfCentralDifferences) {
  Random random(3);
  Observations all = linear_trend_data(150, random);
  all.has_random_slopes = true;
  const VecchiaTerms terms(all.x, NeighbourTree(all.x, vecchia_order(150), {}), 11,
                           TermSample::even, {}, {40, 4});
  const Observations data = all.subset(terms.points);
  EstimationSettings settings;
  settings.kernel = Kernel::matern32;
  settings.noise = Noise::estimate;
  settings.shortest.assign(3, kShortestLengthScale);
  settings.longest.assign(3, kLongestLengthScale);
  settings.warped_inputs = {1};
  settings.warps_response = true;
  settings.mixed_entries = {1, 5};
  settings.terms = &terms;
  KrigingObjective objective(data, settings, {2});
  Vector point(objective.lower().size());
  for (double& value : point) value = random.uniform(-0.6, 0.6);
  point.back() = -4;
  Vector gradient(point.size());
  Matrix curvature(length(point), length(point));
  objective.value(point);
  objective.differentiate(gradient, curvature);
  for (Index k = 0; k < length(point); ++k) {
    Vector moved = point;
    moved[k] += 1e-5;
    const double above = objective.value(moved);
    moved[k] -= 2e-5;
    EXPECT_NEAR(gradient[k], (above - objective.value(moved)) / 2e-5, 1e-5) << "coordinate " << k;
  }
}

}  // namespace
}  // namespace lkr::test
