#include <cmath>

#include "helpers/tables.hpp"
#include "linalg/blas.hpp"
#include "linalg/blocked.hpp"
#include "linalg/independent.hpp"
#include "linalg/lapack.hpp"

namespace lkr::test {
namespace {

// The matrix rho^|i - j| has a known factor.
constexpr double kRho = 0.99;

Matrix autoregressive(Index n) {
  Matrix a(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = j; i >= 0; --i) a(i, j) = i == j ? 1 : kRho * a(i + 1, j);
  }
  return a;
}

bool factorise(View a, Index known = 0, int threads = 1) {
  TileSpace space;
  return continue_cholesky(a, known, space, {threads});
}

TEST(Blocked, FactorisesAtEverySize) {
  const double gap = 1 - kRho * kRho;
  for (const Index n : {2, 16, 17, 100, 1301}) {
    const Matrix a = autoregressive(n);
    Matrix u = a;
    ASSERT_TRUE(factorise(u, 0, 2));
    double error = 0;
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i <= j; ++i) {
        error += std::abs(u(i, j) - a(i, j) * (i == 0 ? 1 : std::sqrt(gap)));
      }
    }
    EXPECT_LT(error / static_cast<double>(n * n), 1e-14) << n;
  }
}

TEST(Blocked, GivesTheSameBitsOnAnyThreadCount) {
  Matrix one = autoregressive(1301);
  Matrix three = one;
  ASSERT_TRUE(factorise(one));
  ASSERT_TRUE(factorise(three, 0, 3));
  EXPECT_EQ(max_difference(one.values(), three.values()), 0);
}

TEST(Blocked, ContinuesAKnownFactor) {
  Matrix whole = autoregressive(40);
  Matrix grown = whole;
  ASSERT_TRUE(factorise(whole));
  ASSERT_TRUE(factorise(grown.view().block(0, 0, 33, 33)));
  ASSERT_TRUE(factorise(grown, 33));
  EXPECT_LT(max_difference(whole.values(), grown.values()), 1e-13);
}

TEST(Cholesky, RefusesWhatIsNotPositiveDefinite) {
  for (const double entry : {2.0, std::nan("")}) {
    Matrix a = autoregressive(5);
    a(1, 2) = entry;
    EXPECT_FALSE(factorise(a));
  }
}

TEST(SemidefiniteFactor, FindsTheRank) {
  Random random(1);
  const Matrix b = normal_matrix(9, 3, random);
  Matrix a(9, 9);
  multiply(1, Op::none, b, Op::transpose, b, 0, a);
  Matrix spoiled = a;
  const Matrix factor = semidefinite_factor(spoiled, 1e-12);
  EXPECT_EQ(factor.cols(), 3);
  multiply(-1, Op::none, factor, Op::transpose, factor, 1, a);
  EXPECT_LT(norm(a.values()), 1e-12);
}

TEST(IndependentColumns, SkipsCombinationsAtAnyScale) {
  const Matrix a =
      matrix_from_rows({{1, 0, 1e-200, 3, 1, 5}, {1, 0, 2e-200, 5, 4, 1}, {1, 0, 3e-200, 7, 9, 2}});
  EXPECT_EQ(independent_columns(a), (Indices{0, 2, 4}));
}

TEST(IndependentColumns, ReachesTheEndOfAWideMatrix) {
  const Matrix a = matrix_from_rows({{1, 2, 3, 4, 5, 6, 7, 1, 0}, {1, 2, 3, 4, 5, 6, 7, 2, 1}});
  EXPECT_EQ(independent_columns(a), (Indices{0, 7}));
}

}  // namespace
}  // namespace lkr::test
