// The calls that need no model: bases, the minimiser and Latin hypercubes.
#include <atomic>
#include <cmath>
#include <lassokrig/lassokrig.hpp>
#include <thread>

#include "helpers/abi_refusal.hpp"

namespace lassokrig {
namespace {

using lkr::test::is_refused;

TEST(BasisAbi, IsLegendreOverTheDataByDefault) {
  const Matrix x = {{0, 10}, {4, 30}};
  const Basis basis = Basis::polynomial(x, {{"input_names", {"a", "b c"}}});
  EXPECT_EQ(basis.term_names(),
            (std::vector<std::string>{"1", "a", "\"b c\"", "a^2", "a*\"b c\"", "\"b c\"^2"}));
  EXPECT_EQ(basis.term_degrees(3), (std::vector<Index>{2, 0}));
  const Matrix design = basis.evaluate(Matrix{{3, 30}});
  EXPECT_NEAR(design(0, 3), std::sqrt(5.0) * (3 * 0.25 - 1) / 2, 1e-15);
  EXPECT_NEAR(design(0, 4), 1.5, 1e-15);
}

TEST(BasisAbi, FillsEitherLayoutOnTheCallersDegrees) {
  const Basis basis =
      Basis::polynomial(2, {{"polynomials", "monomial"}}).with_degrees({{1, 2}, {0, 0}, {3, 0}});
  for (const Layout layout : {Layout::row_major, Layout::col_major}) {
    Matrix x(300, 2, layout);
    for (Index i = 0; i < x.rows(); ++i) x(i, 1) = 1 + (x(i, 0) = static_cast<double>(i));
    const Matrix design = basis.evaluate(x);
    for (Index i = 0; i < x.rows(); ++i) {
      ASSERT_EQ((Vector{design(i, 0), design(i, 1), design(i, 2)}),
                (Vector{x(i, 0) * x(i, 1) * x(i, 1), 1, x(i, 0) * x(i, 0) * x(i, 0)}));
    }
    x(280, 0) = 1e200;
    EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "row 281", [&] { basis.evaluate(x); }));
  }
}

TEST(BasisAbi, RunsACallback) {
  const Basis basis = Basis::from_function(
      [](VectorView x, double* values) {
        values[0] = x[0] + x[1];
        if (x[0] > 0) values[1] = x[0] * x[1];
      },
      2, 2);
  EXPECT_EQ(basis.term_names(), (std::vector<std::string>{"f1", "f2"}));
  EXPECT_EQ(basis.evaluate(Matrix{{2, 3}})(0, 1), 6);
  EXPECT_TRUE(is_refused(LKR_ERROR_CALLBACK, "'f2'", [&] { basis.evaluate(Matrix{{0, 3}}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_UNSUPPORTED, "callback", [&] { basis.term_degrees(0); }));
}

TEST(BasisAbi, RefusesBadArguments) {
  const Basis basis = Basis::polynomial(2, {});
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "2.946e+22", [] {
    Basis::polynomial(100, {{"degree", 20}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "memory", [] {
    Basis::polynomial(2000000000, {{"max_memory", 100}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "need it to vary", [] {
    Basis::polynomial(1, {{"distributions", "3"}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "'distributions' would be ignored", [] {
    Basis::polynomial(1, {{"polynomials", "monomial"}, {"distributions", "normal(0, 1)"}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "degree -1", [&] { basis.with_degrees({{0, -1}}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "'term'", [&] { basis.term_degrees(6); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "'d' is 1", [&] { basis.evaluate(Matrix(1, 1)); }));
  lkr_basis* made = nullptr;
  EXPECT_EQ(lkr_basis_from_callback(nullptr, nullptr, 1, 1, nullptr, &made), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_basis_shape(nullptr, nullptr, nullptr), LKR_ERROR_ARGUMENT);
}

double bowl(VectorView x) { return std::pow(x[0] - 1, 2) + std::pow(x[1] + 2, 2) + 3; }

TEST(MinimizeAbi, StaysOnTheCallingThreadUnlessAllowed) {
  const auto caller = std::this_thread::get_id();
  std::atomic<Index> calls_here = 0;
  const auto watched = [&](VectorView x) {
    if (std::this_thread::get_id() == caller) ++calls_here;
    return bowl(x);
  };
  const Minimum alone = minimize(watched, {-5, -5}, {5, 5});
  EXPECT_EQ(calls_here, alone.evaluations);
  EXPECT_EQ(alone.stop, Stop::converged);
  EXPECT_NEAR(alone.value, 3, 1e-7);
  EXPECT_NEAR(alone.x[1], -2, 1e-3);
  EXPECT_EQ(minimize(watched, {-5, -5}, {5, 5}, {{"threads", 2}}).x, alone.x);
}

TEST(MinimizeAbi, EveryOptionHasAnEffect) {
  const Vector by_default = minimize(bowl, {-5, -5}, {5, 5}).x;
  for (const auto& [name, value] : std::map<std::string, double>{{"population", 7},
                                                                 {"mutation", 0.6},
                                                                 {"crossover", 0},
                                                                 {"tolerance", 1e-3},
                                                                 {"max_evaluations", 99},
                                                                 {"time_limit", 1e-12},
                                                                 {"seed", 2}}) {
    EXPECT_NE(minimize(bowl, {-5, -5}, {5, 5}, {{name, value}}).x, by_default) << name;
  }
}

TEST(MinimizeAbi, ReportsFailures) {
  EXPECT_TRUE(is_refused(LKR_ERROR_UNDEFINED, "NaN or infinite", [] {
    minimize([](VectorView) { return NAN; }, {0.0}, {1.0}, {{"max_evaluations", 100}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "input 2", [] { minimize(bowl, {0, 1}, {1, 0}); }));
  const double bound = 0;
  double x = 0;
  const auto failing = [](void*, Index, const double*, double*) { return 7; };
  EXPECT_EQ(
      lkr_minimize(nullptr, failing, nullptr, 1, &bound, &bound, &x, nullptr, nullptr, nullptr),
      LKR_ERROR_CALLBACK);
  EXPECT_STREQ(lkr_last_error(), "the objective function returned 7");
}

TEST(LatinHypercubeAbi, GivesOneDesignInEitherLayout) {
  const Matrix by_row = latin_hypercube(7, {0, 0, 0}, {1, 1, 1});
  Matrix by_column(7, 3, Layout::col_major);
  ASSERT_EQ(lkr_latin_hypercube(nullptr, LKR_COL_MAJOR, 7, 3, nullptr, nullptr, by_column.data()),
            LKR_OK);
  for (Index k = 0; k < 21; ++k) EXPECT_EQ(by_row(k / 3, k % 3), by_column(k / 3, k % 3));
  EXPECT_EQ(
      lkr_latin_hypercube(nullptr, LKR_COL_MAJOR, 7, 3, by_row.data(), nullptr, by_column.data()),
      LKR_ERROR_ARGUMENT);
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "'n' is 0", [] { latin_hypercube(0, 2); }));
}

}  // namespace
}  // namespace lassokrig
