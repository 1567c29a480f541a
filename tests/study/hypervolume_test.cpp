#include "study/hypervolume.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "support/random.hpp"

namespace lkr::test {
namespace {

// Inclusion and exclusion over all subsets of the points, up to (1, ..., 1).
double volume_by_subsets(const std::vector<Vector>& points) {
  double sum = 0;
  for (unsigned subset = 1; subset < 1U << points.size(); ++subset) {
    double volume = std::popcount(subset) % 2 == 1 ? 1 : -1;
    for (std::size_t j = 0; j < points[0].size(); ++j) {
      double worst = -HUGE_VAL;
      for (std::size_t i = 0; i < points.size(); ++i) {
        if ((subset >> i & 1U) != 0) worst = std::max(worst, points[i][j]);
      }
      volume *= std::max(1 - worst, 0.0);
    }
    sum += volume;
  }
  return sum;
}

// On a coarse grid, so that many scores are tied.
std::vector<Vector> grid_points(Index count, Index objectives, Random& random) {
  std::vector<Vector> points(count, Vector(objectives));
  for (Vector& point : points) {
    for (double& score : point) score = static_cast<double>(random.below(7)) / 6;
  }
  return points;
}

TEST(Hypervolume, MatchesInclusionAndExclusion) {
  Random random(1);
  for (Index trial = 0; trial < 100; ++trial) {
    const Index objectives = 2 + trial % 5;
    std::vector<Vector> points = grid_points(9, objectives, random);
    const OpenRegion region(points, objectives);
    const double before = volume_by_subsets(points);
    EXPECT_NEAR(region.dominated_volume(), before, 1e-12) << trial;
    points.emplace_back(objectives);
    for (double& score : points.back()) score = random.uniform(-0.2, 0.8);
    EXPECT_NEAR(std::exp(region.log_expected_gain(points.back(), Vector(objectives))),
                volume_by_subsets(points) - before, 1e-12)
        << trial;
  }
}

TEST(Hypervolume, ExpectedGainMatchesSampling) {
  std::vector<Vector> points = {{0.1, 0.6, 0.5}, {0.5, 0.2, 0.6}, {0.6, 0.5, 0.1}};
  const Vector means = {0.5, 0.4, 0.6};
  const Vector sds = {0.3, 0.05, 0.2};
  const double expected = std::exp(OpenRegion(points, 3).log_expected_gain(means, sds));
  const double before = volume_by_subsets(points);
  points.emplace_back(3);
  Random random(1);
  double mean = 0;
  for (int k = 0; k < 20000; ++k) {
    for (Index j = 0; j < 3; ++j) points[3][j] = means[j] + sds[j] * random.normal();
    mean += (volume_by_subsets(points) - before) / 20000;
  }
  EXPECT_NEAR(expected, mean, 0.04 * mean);
}

TEST(Hypervolume, LeadsADominatedPointToTheFront) {
  const OpenRegion region({{0.2, 0.2}}, 2);
  const auto at = [&](double score) {
    return region.log_expected_gain(Vector(2, score), Vector(2));
  };
  EXPECT_EQ(at(0.2), OpenRegion::kLogOfNoGain);
  EXPECT_GT(at(0.3), at(0.4));
  EXPECT_EQ(undominated({{1, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 0}}), (Indices{1, 0, 4}));
}

}  // namespace
}  // namespace lkr::test
