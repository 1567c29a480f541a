#include "analysis/distance.hpp"

#include "helpers/dependent_tables.hpp"
#include "helpers/refusal.hpp"

namespace lkr {
namespace {

RunDistance distance_from(const Matrix& x) {
  return RunDistance(Training({x, Vector(x.rows()), {}}));
}

double share_within(const RunDistance& distance, const Matrix& points, double limit) {
  Vector found(points.rows());
  distance.measure(points, found, {2});
  return static_cast<double>(std::ranges::count_if(found, [&](double d) { return d <= limit; })) /
         static_cast<double>(points.rows());
}

TEST(PointTree, AgreesWithASearchOfAllPoints) {
  Random random(1);
  for (const Index dimensions : {1, 3, 9}) {
    Matrix points = test::uniform_matrix(dimensions, 300, random);
    for (Index i = 0; i < 300; ++i) points(0, i) = std::round(4 * points(0, i));
    const PointTree tree(points);
    for (int query = 0; query < 30; ++query) {
      const Vector point = test::normal_vector(dimensions, random);
      const double least = query % 2;
      double nearest = INFINITY;
      for (Index i = 0; i < 300; ++i) {
        double apart = 0;
        for (Index j = 0; j < dimensions; ++j) apart = std::hypot(apart, point[j] - points(j, i));
        if (apart >= least) nearest = std::min(nearest, apart);
      }
      EXPECT_NEAR(tree.nearest_distance(point, least), nearest, 1e-12);
    }
  }
}

TEST(RunDistance, CountsTheStepsOfAGridInAnyUnits) {
  Matrix x(25, 2);
  for (Index i = 0; i < 25; ++i) {
    const Index column = i / 5;
    x(i, 0) = 1e-9 * double(i % 5);
    x(i, 1) = 5000 + 100 * double(column);
  }
  const RunDistance distance = distance_from(x);
  EXPECT_EQ(distance(row_of(x, 7)), 0);
  EXPECT_NEAR(distance(Vector{0.5e-9, 5050}), std::sqrt(0.5), 1e-9);
  EXPECT_NEAR(distance(Vector{7e-9, 4600}), 5, 1e-9);
}

TEST(RunDistance, HoldsNineInTenNewPointsWithinOneEvenBesideAPile) {
  Random random(1);
  const Matrix spread = test::uniform_matrix(200, 4, random);
  const Matrix fresh = test::uniform_matrix(1000, 4, random);
  EXPECT_NEAR(share_within(distance_from(spread), fresh, 1), 0.9, 0.06);
  const Matrix piled = stack_rows(spread, test::uniform_matrix(200, 4, random, 0.3, 0.3001));
  EXPECT_GT(share_within(distance_from(piled), fresh, 1), 0.7);
  EXPECT_GT(share_within(distance_from(piled), fresh, 2), 0.99);
}

TEST(RunDistance, SeesAPointInsideTheBoxButOffTheSubspace) {
  Random random(1);
  const RunDistance distance = distance_from(test::mixtures(40, random));
  EXPECT_LT(distance(Vector{0.3, 0.3, 0.4}), 1);
  EXPECT_GT(distance(Vector{0.32, 0.32, 0.42}), 5);
}

TEST(RunDistance, LooksAmongTheRunsOfThePointsLevel) {
  Matrix x(33, 2);
  for (Index i = 0; i < 33; ++i) {
    x(i, 0) = double(i % 3);
    x(i, 1) = double(i % 11);
  }
  const RunDistance distance(
      Training({x, Vector(33), {}}, Encoding({{"x1", "x2"}, {{"a", "b", "c", "d"}, {}}}, x)));
  for (const double level : {0, 1, 2}) EXPECT_NEAR(distance(Vector{level, 12}), 2, 1e-9);
  EXPECT_GT(distance(Vector{3, 5}), 10);
  EXPECT_TRUE(test::is_refused(Status::data, "none of its levels", [&] {
    distance(Vector{0.5, 5});
  }));
}

TEST(RunDistance, SeesAnInputThatNeverMoved) {
  const RunDistance distance = distance_from(test::matrix_from_rows({{0, 20}, {1, 20}, {2, 20}}));
  EXPECT_NEAR(distance(Vector{0.5, 20}), 0.5, 1e-12);
  EXPECT_GT(distance(Vector{1, 25}), 5);
}

}  // namespace
}  // namespace lkr
