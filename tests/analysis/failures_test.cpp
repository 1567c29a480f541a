#include "analysis/failures.hpp"

#include "helpers/fitting.hpp"

namespace lkr::test::failures {
namespace {

Failures failures_where(const std::function<bool(const Vector&)>& fails, const Matrix& x) {
  Indices done, failed;
  for (Index i = 0; i < x.rows(); ++i) (fails(row_of(x, i)) ? failed : done).push_back(i);
  return {Variables::numeric(x.cols()), select_rows(x, done), select_rows(x, failed), {}};
}

TEST(FailedRuns, ShowWhereOthersWillFail) {
  for (int seed = 1; seed <= 4; ++seed) {
    Random random(seed);
    const Failures found =
        failures_where([](const Vector& x) { return x[1] < 0.2; }, hypercube(50, 2, random));
    const Vector chances = found.chances(matrix_from_rows({{0.5, 0.05}, {0.5, 0.6}}), {});
    EXPECT_GT(chances[0], 0.9);
    EXPECT_LT(chances[1], 0.05);
    EXPECT_NEAR(std::exp(found.log_success(Vector{0.5, 0.05})), 1 - chances[0], 1e-9);
    EXPECT_FALSE(found.are_mostly_luck());
    EXPECT_TRUE(
        found.in_words({}).starts_with("10 of 50 runs failed, mostly where x2 is below 0."));
  }
}

// Of the larger table, the classifier sees all failed runs and a fifth of the others.
TEST(FailedRuns, AtRandomHaveTheirShareEverywhere) {
  for (const Index rows : {200, 2200}) {
    Random random(rows);
    const Matrix x = hypercube(rows, 2, random);
    const Failures found = failures_where([&](const Vector&) { return random.uniform() < 0.1; }, x);
    const double share = static_cast<double>(found.runs().rows()) / static_cast<double>(rows);
    const Vector chances = found.chances(hypercube(100, 2, random), {});
    EXPECT_NEAR(mean_of(chances), share, 0.02);
    EXPECT_LT(deviation_of(chances), 0.05);
    EXPECT_TRUE(found.are_mostly_luck());
    EXPECT_EQ(found.in_words({}).find("mostly"), std::string::npos);
  }
}

TEST(FailedRuns, CountNoMoreOnceTheyAreMadeGood) {
  const Failures found(Variables::numeric(1), matrix_from_rows({{0}, {1}}), matrix_from_rows({{1}}),
                       {});
  EXPECT_EQ(found.chances(matrix_from_rows({{1}}), {}), Vector{0});
  EXPECT_EQ(found.in_words({}), "");
}

}  // namespace
}  // namespace lkr::test::failures
