#include <cmath>

#include "helpers/tables.hpp"
#include "linalg/blas.hpp"
#include "model/bending.hpp"
#include "model/greedy_selection.hpp"
#include "model/growing_basis.hpp"

namespace lkr::test {
namespace {

TEST(Axis, IsALogarithmThatKeepsTheEndsInPlace) {
  const Axis axis = Axis::spanning({1, 100}, 49.5 / 50.5);
  EXPECT_NEAR(axis.shift(), 0, 1e-13);
  EXPECT_NEAR(axis.forward(1), -1, 1e-13);
  EXPECT_NEAR(axis.forward(100), 1, 1e-13);
  EXPECT_NEAR(axis.shown(7), std::log(7), 1e-13);
  EXPECT_NEAR(axis.respanned({0.5, 300}).shown(7), std::log(7), 1e-12);
  EXPECT_EQ(Axis::spanning({0, 2}, -0.5).shown_name("y", 3), "log(3 - y)");
}

TEST(Axis, IsSmoothAndInvertibleFarOutsideTheData) {
  for (const double bend : {0.99, 0.3, -1e-6, -0.9}) {
    const Axis axis(5, 2, bend);
    for (int step = -40; step <= 40; ++step) {
      const double scaled = 0.37 * step;
      const double slope = (axis.inverse(scaled + 1e-6) - axis.inverse(scaled - 1e-6)) / 2e-6;
      const double curve = (axis.stretch(scaled + 1e-6) - axis.stretch(scaled - 1e-6)) / 2e-6;
      EXPECT_NEAR(axis.forward(axis.inverse(scaled)), scaled, 1e-9);
      EXPECT_NEAR(axis.scale() * axis.stretch(scaled), slope, 1e-6 * slope);
      EXPECT_NEAR(axis.stretch_slope(scaled), curve, 1e-6 * slope);
    }
  }
}

TEST(Bending, UnskewsALognormalInputAndLeavesAUniformOne) {
  Random random(1);
  Matrix x = uniform_matrix(2000, 3, random);
  for (Index i = 0; i < x.rows(); ++i) {
    x(i, 1) = 10 + std::exp(0.6 * random.normal());
    x(i, 2) = -x(i, 1);
  }
  const std::vector<Axis> axes = unskewing_axes(Training({x, normal_vector(2000, random), {}}));
  ASSERT_EQ(axes.size(), 3);
  EXPECT_FALSE(axes[0].is_bent());
  EXPECT_NEAR(axes[1].shift(), 10, 0.1);
  EXPECT_NEAR(axes[2].bend(), -axes[1].bend(), 1e-12);
}

Texts greedy_terms(const Matrix& x, const Vector& y) {
  const Training training({x, y, {}});
  const Options options;
  const Problem problem{training, options};
  const Candidates candidates(problem, enriched(quadratic_candidates(problem, 1500), x, 1500), {});
  const Basis terms = select_greedily(candidates, y, {}, x.rows() / 2, {});
  Texts names;
  for (Index j = 0; j < terms.size(); ++j) names.push_back(terms.term_name(j));
  return names;
}

// The likeliest bend makes the response a straight line, from wherever the search begins.
TEST(Bending, FindsTheLogarithmOfAResponse) {
  Random random(2);
  Table table{uniform_matrix(60, 1, random), {}, {}};
  for (const double x : table.x.col(0)) table.y.push_back(std::exp(3 * x + 1e-6 * random.normal()));
  const Training training(table);
  const Range range = training.response_range();
  Options options;
  for (const double start : {0.0, 0.2, 0.998, -0.9}) {
    const Problem problem{training, options, {}, start};
    const Basis line(std::vector<Family>(1), {Term(), {{0, 1}}}, {});
    Blueprint blueprint = make_blueprint(problem, "line", line);
    Process process(blueprint.observe(table), {Kernel::gaussian, {1}, 1, 1e4}, Context{});
    const ResponseBend found = likeliest_bend({blueprint, process, 0}, table.y);
    EXPECT_NEAR(std::atanh(found.bend), std::log(range.high / range.low) / 2, 1e-5) << start;
    EXPECT_GT(found.gain, 100);
  }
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
