#include "optim/quasi_newton.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace lkr {
namespace {

BatchObjective at_each_column(double (*function)(ConstSpan)) {
  return [function](ConstView points, Span values) {
    for (Index i = 0; i < points.cols(); ++i) values[i] = function(points.col(i));
  };
}

TEST(Descend, FollowsACurvedValley) {
  Vector x = {0.1, 0.9};
  const auto valley = [](ConstSpan at) {
    return 100 * std::pow(at[1] - at[0] * at[0], 2) + std::pow(at[0] - 0.8, 2);
  };
  EXPECT_LT(descend(at_each_column(valley), x, 60, 1e-14, {}), 1e-10);
  EXPECT_NEAR(x[1], 0.64, 1e-4);
}

TEST(Descend, TakesFewerPointsWhenQuick) {
  const auto points_taken = [](Care care) {
    Index count = 0;
    const auto bowl = [&](ConstView points, Span values) {
      count += points.cols();
      for (Index i = 0; i < points.cols(); ++i) {
        values[i] = std::cosh(4 * points(0, i) - 1) + std::pow(points(1, i) - points(0, i), 2) +
                    points(2, i);
      }
    };
    Vector x = {0.9, 0.6, 0.5};
    EXPECT_NEAR(descend(bowl, x, 60, 1e-6, {}, care), 1, 1e-4);
    EXPECT_EQ(x[2], 0);
    return count;
  };
  EXPECT_LT(points_taken(Care::quick), points_taken(Care::thorough));
}

TEST(Descend, EndsExactlyOnABoundAndStopsAtAWall) {
  Vector x = {0.5, 0.5};
  const auto bowl = [](ConstSpan at) {
    return std::pow(at[0] + 1, 2) + std::pow(at[1] - at[0] - 0.3, 2);
  };
  descend(at_each_column(bowl), x, 60, 1e-14, {});
  EXPECT_EQ(x[0], 0);
  EXPECT_NEAR(x[1], 0.3, 1e-6);

  x = {0.9};
  descend(at_each_column([](ConstSpan at) { return at[0] < 0.4 ? HUGE_VAL : at[0]; }), x, 60, 0,
          {});
  EXPECT_GE(x[0], 0.4);
  EXPECT_LT(x[0], 0.401);
}

}  // namespace
}  // namespace lkr
