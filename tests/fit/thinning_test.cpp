#include "fit/thinning.hpp"

#include <cmath>

#include "helpers/fitting.hpp"

namespace lkr::test {
namespace {

double dunes(const Vector& x) { return std::sin(6 * x[0]) * std::cos(4 * x[1]); }

ResponseSet fit_dunes(const Matrix& x, const Vector& y, const char* solver = "auto") {
  return fit_responses(
      x, Matrix(as_const_column(y)),
      options_of({{"method", "ordinary"}, {"kernel", "matern52"}, {"solver", solver}}), {});
}

// Of 120 runs, 80 crowd into a hundredth of the square.
TEST(Thinning, DropsCrowdedRunsAndKeepsTheAccuracy) {
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = stack_rows(hypercube(40, 2, random), uniform_matrix(80, 2, random, 0.4, 0.5));
    const Matrix test = uniform_matrix(300, 2, random);
    const ResponseSet all = fit_dunes(x, values_of(dunes, x));
    const ResponseSet few = thinned(all, 50, all.spec(), {});
    EXPECT_LE(few.dataset().rows(), 50);
    EXPECT_GE(few.dataset().rows(), 47);
    EXPECT_EQ(few.models()[0]->leading().leader().parameters().length_scales,
              all.models()[0]->leading().leader().parameters().length_scales);
    EXPECT_LT(judge(*few.models()[0], dunes, test).rmse,
              1.1 * judge(*all.models()[0], dunes, test).rmse);
  }
}

TEST(Thinning, KeepsOneOfEachPairOfTwins) {
  Random random(4);
  const Matrix single = hypercube(32, 2, random);
  Matrix twins = single;
  for (double& value : twins.values()) value += 1e-3;
  const Matrix x = stack_rows(single, twins);
  for (const char* solver : {"auto", "vecchia"}) {
    const ResponseSet all = fit_dunes(x, values_of(dunes, x), solver);
    const ResponseSet few = thinned(all, 36, all.spec(), {});
    EXPECT_LE(few.dataset().rows(), 36);
    EXPECT_LT(judge(*few.models()[0], dunes, single).rmse, 0.005) << solver;
  }
}

// Dropping the runs that are predicted best would keep those with the most noise.
TEST(Thinning, DoesNotSelectTheNoisiestRuns) {
  Random random(5);
  const Matrix x = hypercube(400, 2, random);
  Vector y = values_of(dunes, x);
  for (double& value : y) value += 0.1 * random.normal();
  const ResponseSet all = fit_dunes(x, y);
  const Dataset kept = thinned(all, 200, all.spec(), {}).dataset();
  Vector noise = values_of(dunes, kept.x);
  for (Index i = 0; i < kept.rows(); ++i) noise[i] -= kept.y(i, 0);
  EXPECT_NEAR(deviation_of(noise), 0.1, 0.015);  // Three standard errors.
}

}  // namespace
}  // namespace lkr::test
