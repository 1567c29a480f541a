#include "helpers/dense.hpp"
#include "helpers/on_target.hpp"

namespace lkr::test {
namespace {

using Kernels = OnTarget;
FOR_EACH_TARGET(Kernels);

Sites sites_of(const Matrix& x) {
  Sites sites(x.rows(), x.cols());
  sites.assign(x, Vector(x.cols(), 1));
  return sites;
}

TEST_P(Kernels, CorrelationsMatchTheFormulas) {
  Random random(1);
  for (const Kernel kernel : kKernels) {
    for (const Index rows : {1, 3, 8, 17, 45}) {
      const Matrix x = uniform_matrix(rows, 4, random, -2, 2);
      const Vector point = row_of(x, 0);
      Vector weights = normal_vector(rows, random);
      weights.resize(padded(rows));
      Vector found(padded(rows));
      const double sum =
          correlate(kernel, sites_of(x).view(), point.data(), 1, weights.data(), found.data());
      double expected_sum = 0;
      for (Index i = 0; i < rows; ++i) {
        const double expected = plain_correlation(kernel, row_of(x, i), point, Vector(4, 1));
        EXPECT_NEAR(found[i], expected, 2e-14 * expected) << kernel_name(kernel);
        expected_sum += weights[i] * expected;
      }
      EXPECT_EQ(found[0], 1);
      EXPECT_NEAR(sum, expected_sum, 1e-13);
    }
  }
}

TEST_P(Kernels, TheMatrixHasTheBitsOfItsColumns) {
  Random random(6);
  const Matrix x = uniform_matrix(23, 3, random, -2, 2);
  const Sites sites = sites_of(x);
  for (const Kernel kernel : kKernels) {
    Matrix matrix(padded(23), 23);
    correlate_sites(kernel, sites.view(), 5, matrix);
    EXPECT_EQ(matrix(0, 4), 0);
    for (Index j = 5; j < 23; ++j) {
      Vector column(padded(23));
      correlate(kernel, sites.view(), row_of(x, j).data(), 1, nullptr, column.data());
      EXPECT_EQ(max_difference(matrix.col(j).first(j + 1), Span(column).first(j + 1)), 0);
    }
  }
}

TEST_P(Kernels, TheExponentialIsGoodToTwoUlp) {
  Random random(2);
  const Matrix x = uniform_matrix(20000, 1, random, 0, 80);
  const double origin = 0;
  Vector found(padded(x.rows()));
  correlate(Kernel::exponential_product, sites_of(x).view(), &origin, 1, nullptr, found.data());
  for (Index i = 0; i < x.rows(); ++i) {
    const auto expected = static_cast<double>(std::exp(-static_cast<long double>(x(i, 0))));
    ASSERT_NEAR(found[i], expected, 2 * (std::nextafter(expected, 2) - expected));
  }
}

TEST_P(Kernels, FarPointsHaveNoCorrelationAndNoSlope) {
  const Sites sites = sites_of(Matrix(5, 200));
  for (const Kernel kernel : kKernels) {
    for (const double distance : {30.0, 1e3, 1e20, 1e100}) {
      const Vector point(200, distance);
      Vector found(padded(5));
      Matrix slopes(padded(5), 200);
      correlate(kernel, sites.view(), point.data(), 1, nullptr, found.data());
      correlation_slopes(kernel, sites.view(), point.data(), slopes);
      EXPECT_EQ(found[0], 0) << kernel_name(kernel) << " at " << distance;
      EXPECT_EQ(slopes(0, 0), 0) << kernel_name(kernel) << " at " << distance;
    }
  }
}

TEST_P(Kernels, SlopesMatchDifferences) {
  Random random(3);
  const Matrix x = uniform_matrix(21, 3, random, -1, 1);
  const Vector point = {0.1, -0.4, 0.7};
  for (const Kernel kernel : kKernels) {
    Matrix slopes(padded(21), 3);
    correlation_slopes(kernel, sites_of(x).view(), point.data(), slopes);
    for (Index k = 0; k < 3; ++k) {
      const auto moved = [&](Index i, double step) {
        Vector at = point;
        at[k] += step;
        return plain_correlation(kernel, row_of(x, i), at, Vector(3, 1));
      };
      for (Index i = 0; i < 21; ++i) {
        EXPECT_NEAR(slopes(i, k), (moved(i, 1e-6) - moved(i, -1e-6)) / 2e-6, 1e-8);
      }
    }
  }
}

TEST_P(Kernels, ScaleDerivativesMatchDifferences) {
  constexpr Index kRows = 37;
  Random random(4);
  const Matrix x = uniform_matrix(kRows, 3, random, -1, 1);
  const Matrix p = normal_matrix(padded(kRows), kRows, random);
  Vector alpha = normal_vector(kRows, random);
  alpha.resize(padded(kRows));
  for (const Kernel kernel : kKernels) {
    Vector traces(3);
    Matrix products(padded(kRows), 3);
    Matrix scratch(padded(kRows), kDerivativeScratchColumns);
    for (const auto& [first, end] : {std::pair<Index, Index>(0, 16), {16, kRows}}) {
      const Sites sites = sites_of(x);
      add_derivatives(kernel, sites.view().top(end), sites.view(), sites.view(),
                      p.view().block(0, first, end, end - first), alpha.data(), traces, products,
                      scratch);
    }
    for (Index k = 0; k < 3; ++k) {
      double trace = 0;
      for (Index i = 0; i < kRows; ++i) {
        double product = 0;
        for (Index j = 0; j < kRows; ++j) {
          const auto stretched = [&](double step) {
            Vector scales(3, 1);
            scales[k] = std::exp(step);
            return plain_correlation(kernel, row_of(x, i), row_of(x, j), scales);
          };
          const double derivative = (stretched(1e-5) - stretched(-1e-5)) / 2e-5;
          trace += derivative * p(std::min(i, j), std::max(i, j));
          product += derivative * alpha[j];
        }
        EXPECT_NEAR(products(i, k), product, 1e-8);
      }
      EXPECT_NEAR(traces[k], trace, 1e-7);
    }
  }
}

}  // namespace
}  // namespace lkr::test
