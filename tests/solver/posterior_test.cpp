#include <numbers>

#include "helpers/dense.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr::test {
namespace {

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

TEST(Posterior, PredictsLikeTheBorderedSystem) {
  const Observations data = random_observations(29, 3, 1);
  Random random(2);
  const Matrix points = uniform_matrix(3, 11, random, -1.2, 1.2);
  Matrix terms(3, 11);
  for (Index q = 0; q < 11; ++q) {
    copy(as_const_column(linear_terms(points.col(q))), as_column(terms.col(q)));
  }
  for (const Kernel kernel : kKernels) {
    const DensePosterior posterior(data, some_parameters(kernel), Context{});
    Vector means(11);
    Vector variances(11);
    Vector scratch(posterior.scratch_size(11, true));
    posterior.predict(points, terms, means, variances, scratch);
    const Matrix covariance = posterior.covariance(points, terms);
    for (Index q = 0; q < 11; ++q) {
      const DensePrediction own =
          dense_predict(data, posterior.parameters(), points.col(q), points.col(q));
      EXPECT_NEAR(means[q], own.mean, 1e-11);
      EXPECT_NEAR(variances[q], own.covariance, 1e-11);
      EXPECT_NEAR(
          covariance(0, q),
          dense_predict(data, posterior.parameters(), points.col(0), points.col(q)).covariance,
          1e-11);
    }
  }
}

TEST(Posterior, LeavesOneOutLikeFittingWithoutIt) {
  const Observations data = random_observations(20, 3, 3);
  const Parameters parameters = some_parameters(Kernel::matern52);
  const HeldOut found = DensePosterior(data, parameters, Context{}).leave_one_out({});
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

TEST(Posterior, LeavesGroupsOutLikeFittingWithoutThem) {
  const Observations data = random_observations(20, 3, 3);
  const Parameters parameters = some_parameters(Kernel::matern52);
  const DensePosterior posterior(data, parameters, Context{});
  const Indices points = {17, 2, 9, 4, 11};
  const Indices among = {0, 1, 2, 4, 5, 7, 9, 10, 11, 13, 14, 17, 19};
  for (const Groups& groups :
       {Groups{points, {0, 1, 0, 1, 2}}, Groups{points, {0, 1, 0, 1, 2}, among},
        Groups{points, {}, among}, Groups{points}}) {
    const HeldOut found = posterior.leave_out(groups, {});
    for (Index k = 0; k < length(points); ++k) {
      Indices others = groups.among.empty() ? first_indices(20) : among;
      for (Index j = 0; j < length(points); ++j) {
        if (groups.group_of.empty() ? j == k : groups.group_of[j] == groups.group_of[k])
          std::erase(others, points[j]);
      }
      const Vector x = row_of(data.x, points[k]);
      const DensePrediction expected = dense_predict(data.subset(others), parameters, x, x);
      const double noise =
          parameters.variance * parameters.noise_ratio * data.noise_shape[points[k]];
      EXPECT_NEAR(found.residuals[k], data.y[points[k]] - expected.mean, 1e-11);
      EXPECT_NEAR(found.variances[k], expected.covariance + noise, 1e-11);
    }
  }
}

TEST(Posterior, TakesMoreRowsLikeOneMadeOfThemAll) {
  const Observations data = random_observations(20, 3, 3);
  const Parameters parameters = some_parameters(Kernel::matern32);
  const auto grown =
      DensePosterior(data.subset(first_indices(15)), parameters, Context{}).appended(data, {});
  EXPECT_EQ(grown->dense()->growth(), (Indices{15, 20}));
  const DensePosterior whole(data, parameters, Context{});
  EXPECT_LT(max_difference(grown->dense()->factorisation().rebuilt_q().values(),
                           Matrix(whole.factorisation().extended_q()).values()),
            1e-10);
  EXPECT_NEAR(grown->log_likelihood(true), whole.log_likelihood(true), 1e-10);
}

TEST(Posterior, ReadsItsVarianceAtANewPointOffTheGrownFactor) {
  const Observations data = random_observations(20, 3, 3);
  const Parameters parameters = some_parameters(Kernel::matern32);
  const DensePosterior smaller(data.subset(first_indices(19)), parameters, Context{});
  const auto larger = smaller.appended(data, {});
  EXPECT_EQ(larger->dense()->factorisation().u().data(), smaller.factorisation().u().data());
  const Matrix expected = smaller.covariance(as_const_column(row_of(data.x, 19)),
                                             as_const_column(row_of(data.trend, 19)));
  EXPECT_NEAR(smaller.variance_at_next(*larger->dense()).value_or(NAN), expected(0, 0), 1e-12);
  EXPECT_FALSE(smaller.variance_at_next(DensePosterior(data, parameters, Context{})));
}

TEST(Posterior, HasTheTextbookLikelihoods) {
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
    const DensePosterior posterior(data, parameters, Context{});
    EXPECT_NEAR(-2 * posterior.log_likelihood(false),
                18 * per_row + log_abs_determinant(Matrix(system.view().block(0, 0, 18, 18))) + fit,
                1e-9);
    // The bordered system's determinant is |A| |F' A^-1 F|.
    EXPECT_NEAR(-2 * posterior.log_likelihood(true),
                15 * per_row + log_abs_determinant(system) - log_abs_determinant(gram) + fit, 1e-9);
  }
}

}  // namespace
}  // namespace lkr::test
