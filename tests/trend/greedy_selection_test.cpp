#include "trend/greedy_selection.hpp"

#include <cmath>

#include "helpers/tables.hpp"
#include "linalg/blas.hpp"
#include "trend/growing_basis.hpp"

namespace lkr::test {
namespace {

Texts greedy_terms(const Matrix& x, const Vector& y) {
  const Training training({x, y, {}});
  const Problem problem(training, FitSpec({}, Variables::numeric(x.cols())));
  const Candidates candidates(problem, enriched(quadratic_candidates(problem, 1500), x, 1500), {});
  const Basis terms = select_greedily(candidates, y, {}, x.rows() / 2, {});
  Texts names;
  for (Index j = 0; j < terms.size(); ++j) names.push_back(terms.term_name(j));
  return names;
}

// Columns that share most of their length make what was prepared go stale.
TEST(GrowingBasis, IsAQrWhateverWasPrepared) {
  Random random(3);
  Matrix columns = normal_matrix(50, 70, random);
  for (Index j = 1; j < 70; j += 3) add_scaled(30, columns.col(j - 1), columns.col(j));
  for (const double foresight : {-1, 1}) {
    GrowingBasis basis(columns, 40);
    Matrix q(50, 40);
    for (Index k = 0; k < 40; ++k) {
      basis.add(k, [&](Index j) { return -foresight * static_cast<double>(j); });
      std::ranges::copy(basis.newest(), q.col(k).begin());
      Vector products(70);
      multiply(1, Op::transpose, columns, basis.newest(), 0, products);
      EXPECT_LT(max_difference(basis.products_with_newest(), products), 1e-11);
      EXPECT_LT(norm(Span(products).first(k)), 1e-11);
      EXPECT_FALSE(basis.is_independent(k));
    }
    Matrix rest(columns.view().left(40));
    multiply(-1, Op::none, q, Op::none, basis.r(), 1, rest);
    EXPECT_LT(norm(rest.values()), 1e-11);
  }
}

TEST(GreedySelection, FindsAFewTermsOfHighDegree) {
  Random random(2);
  Matrix x = uniform_matrix(80, 6, random, -1, 1);
  for (Index k = 0; k < 12; ++k) x(k % 2, k / 2) = k % 2 == 0 ? -1 : 1;
  Vector y;
  for (Index i = 0; i < 80; ++i) {
    y.push_back(x(i, 0) + 3 * std::pow(x(i, 1), 5) + x(i, 2) * x(i, 3) * x(i, 4));
  }
  EXPECT_EQ(greedy_terms(x, y), (Texts{"1", "x1", "x2", "x2^3", "x3*x4*x5", "x2^5"}));
}

// The chi-squared tail at a term's cost gives each shape of degree k a false start with chance
// about 0.04 / k, which sums to about 0.22 here.
TEST(GreedySelection, SeldomFindsAnythingInNoise) {
  Index spurious = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Matrix x = uniform_matrix(60, 6, random);
    spurious += greedy_terms(x, normal_vector(60, random)).size() > 1 ? 1 : 0;
  }
  EXPECT_LE(spurious, 62);  // Three standard errors above 44.
}

}  // namespace
}  // namespace lkr::test
