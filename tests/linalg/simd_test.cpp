// Our own triangular routines and QR, against BLAS's products and against what defines them.
#include <cmath>

#include "helpers/on_target.hpp"
#include "helpers/tables.hpp"
#include "linalg/gram_schmidt.hpp"
#include "linalg/substitution.hpp"
#include "linalg/triangular.hpp"

namespace lkr::test {
namespace {

// Around a tile, a strip, and the pieces that sums are taken in.
const Indices kSizes = {1, 3, 8, 13, 48, 65, 101, 530};

Matrix random_factor(Index n, Random& random) {
  Matrix u = normal_matrix(n, n, random);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) u(i, j) *= i < j ? 0.3 / std::sqrt(n) : 0;
    u(j, j) = random.uniform(1, 2);
  }
  return u;
}

Matrix product_of(Op op_a, ConstView a, Op op_b, ConstView b) {
  Matrix c(op_a == Op::none ? a.rows() : a.cols(), op_b == Op::none ? b.cols() : b.rows());
  multiply(1, op_a, a, op_b, b, 0, c);
  return c;
}

Matrix with_lower_triangle(Matrix a, double value) {
  for (Index j = 0; j < a.cols(); ++j) std::fill(a.col(j).begin() + j + 1, a.col(j).end(), value);
  return a;
}

using Triangles = OnTarget;
FOR_EACH_TARGET(Triangles);

TEST_P(Triangles, CholeskyRecoversAFactorAndLeavesTheLowerTriangle) {
  Random random(1);
  TileSpace space;
  for (const Index n : kSizes) {
    const Matrix u = random_factor(n, random);
    Matrix a = with_lower_triangle(product_of(Op::transpose, u, Op::none, u), 1e300);
    ASSERT_TRUE(cholesky(a, space));
    EXPECT_LT(max_difference(a.values(), with_lower_triangle(u, 1e300).values()), 1e-13) << n;
  }
}

TEST_P(Triangles, WorkOnOneVectorAgreesWithBlas) {
  Random random(7);
  for (const Index n : kSizes) {
    const Matrix u = random_factor(n, random);
    const Matrix spoiled = with_lower_triangle(u, NAN);
    const Matrix x = normal_matrix(n, 1, random);
    Matrix forward = product_of(Op::transpose, u, Op::none, x);
    Matrix backward = product_of(Op::none, u, Op::none, x);
    Vector found(n);
    multiply_forward(spoiled, x.values(), found);
    EXPECT_LT(max_difference(found, forward.values()), 1e-13) << n;
    add_column_dots(-1, u, x.values(), found);
    add_columns(1, u, x.values(), found);
    EXPECT_LT(max_difference(found, backward.values()), 1e-13) << n;
    substitute_forward(spoiled, forward.values());
    substitute_backward(spoiled, backward.values());
    EXPECT_LT(max_difference(forward.values(), x.values()), 1e-13) << n;
    EXPECT_LT(max_difference(backward.values(), x.values()), 1e-13) << n;
  }
}

TEST_P(Triangles, SolvesUndoProducts) {
  Random random(2);
  for (const Index n : kSizes) {
    const Matrix u = random_factor(n, random);
    for (const Index cols : n > 200 ? Indices{9} : Indices{1, 2, 9, 20, 37, 53}) {
      const Matrix x = normal_matrix(n, cols, random);
      for (const Op op : {Op::none, Op::transpose}) {
        Matrix b = product_of(op, u, Op::none, x);
        solve_upper(op, with_lower_triangle(u, NAN), b.view(), {2});
        EXPECT_LT(max_difference(b.values(), x.values()), 1e-13) << n << " by " << cols;
      }
    }
  }
}

TEST_P(Triangles, NoColumnDependsOnItsBatch) {
  Random random(3);
  const Matrix u = random_factor(45, random);
  Matrix all = normal_matrix(45, 40, random);
  Matrix two = select_columns(all, Indices{29, 3});
  solve_upper(Op::transpose, u, all.view());
  solve_upper(Op::transpose, u, two.view());
  EXPECT_EQ(max_difference(two.col(0), all.col(29)), 0);
}

TEST_P(Triangles, InversesGiveTheirSquares) {
  Random random(4);
  TileSpace space;
  for (const Index n : kSizes) {
    const Matrix u = random_factor(n, random);
    const Tiles inverse = transposed_inverse(u, space, {2});
    Matrix room(padded(n), n);
    for (Index first = 0; first < n; first += 24) {
      const Index end = std::min(first + 24, n);
      add_square(1, inverse, Fill::lower, first, room.view().block(0, first, end, end - first));
    }
    Matrix p(room.view().top(n));
    const ConstView whole = u;
    const RowSquares squares = inverse_row_squares(
        {whole.block(0, 0, n - 1, n - 1), whole.block(0, n - 1, n - 1, 1), trailing(whole, n - 1)},
        first_indices(n - 1), {2});
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i < j; ++i) p(j, i) = p(i, j);
    }
    for (Index j = 0; j < n - 1; ++j) {
      ASSERT_NEAR(squares.left[j] + squares.right[j], p(j, j), 1e-13);
      // The last column of U^-1 is that of the inverse, times the last pivot.
      ASSERT_NEAR(squares.right[j], std::pow(p(j, n - 1) * u(n - 1, n - 1), 2), 1e-13);
    }
    const Matrix x = normal_matrix(n, 2, random);
    const Matrix b = product_of(Op::transpose, u, Op::none, product_of(Op::none, u, Op::none, x));
    EXPECT_LT(max_difference(product_of(Op::none, p, Op::none, b).values(), x.values()), 1e-12);
  }
}

TEST_P(Triangles, GramSchmidtFindsAKnownRAtAnyScale) {
  Random random(5);
  for (const Index cols : {1, 4, 7, 13}) {
    // Sines of these frequencies are orthogonal.
    Matrix q(21, cols);
    for (Index k = 0; k < 21 * cols; ++k) {
      const Index phase = (k % 21 + 1) * (k / 21 + 1);
      q.values()[k] = std::sin(std::acos(-1) * phase / 22) / std::sqrt(11);
    }
    const Matrix r = random_factor(cols, random);
    for (const double scale : {1.0, 1e-200, 1e200}) {
      Matrix room(padded(21), cols);
      Matrix found(cols, cols);
      multiply(scale, Op::none, q, Op::none, r, 0, room.view().top(21));
      orthonormalise(room.view().top(21), found);
      for (double& value : found.values()) value /= scale;
      EXPECT_LT(max_difference(found.values(), r.values()), 1e-13);
      EXPECT_LT(max_difference(Matrix(room.view().top(21)).values(), q.values()), 1e-13);
    }
  }
}

}  // namespace
}  // namespace lkr::test
