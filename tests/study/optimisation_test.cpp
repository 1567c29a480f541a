#include <set>

#include "campaign.hpp"
#include "helpers/refusal.hpp"
#include "study/basins.hpp"

namespace lkr::test {
namespace {

using std::numbers::pi;

TEST(Optimisation, DoesNotStallAfterAGridOnBranin) {
  const auto branin = [](const Vector& x) {
    return Vector{std::pow(x[1] - 5.1 * std::pow(x[0] / (2 * pi), 2) + 5 * x[0] / pi - 6, 2) +
                  10 * (1 - 1 / (8 * pi)) * std::cos(x[0]) + 10};
  };
  Random random(1);
  for (int trial = 0; trial < 4; ++trial) {
    Matrix grid = full_grid(4, 2);
    for (Index j = 0; j < 2; ++j) {
      const double low = (j == 0 ? -5 : 0) + random.uniform(-0.5, 0.5);
      for (double& value : grid.col(j)) value = low + 15 * value;
    }
    Campaign campaign(branin, grid);
    for (int k = 0; k < 20 && campaign.y.back()[0] > 0.3985; ++k) campaign.step({});
    EXPECT_NEAR(campaign.y.back()[0], 0.398, 5e-4) << trial;
  }
}

TEST(Optimisation, FindsTheDeepBasinOfNoisyForrester) {
  const auto forrester = [](double x) { return std::pow(6 * x - 2, 2) * std::sin(12 * x - 4); };
  int successes = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    Random random(seed);
    Campaign campaign(
        [&](const Vector& x) { return Vector{forrester(x[0]) + 0.1 * random.normal()}; },
        full_grid(3, 1));
    for (int k = 0; k < 20 && forrester(campaign.x.back()[0]) > -5.9; ++k) campaign.step({});
    successes += forrester(campaign.x.back()[0]) <= -5.9 ? 1 : 0;
  }
  EXPECT_GE(successes, 9);
}

TEST(Optimisation, IsNotDrawnToTheLongTailOfAResponseOverManyDecades) {
  const auto steep = [](const Vector& x) {
    return Vector{std::exp(20 * std::pow(x[0] - 0.3, 2) + 20 * std::pow(x[1] - 0.6, 2) +
                           std::sin(9 * x[0] * x[1]))};
  };
  Campaign campaign(steep, first_runs(14, 2, {}));
  int among_the_worst = 0;
  for (int k = 0; k < 12; ++k) {
    campaign.step({});
    among_the_worst += campaign.y.back()[0] > 1000 ? 1 : 0;
  }
  EXPECT_LE(among_the_worst, 3);
}

TEST(Optimisation, TellsTheBestRunsApartWhereTheRestAreFarWorse) {
  const auto goldstein_price = [](const Vector& x) {
    const double a = x[0], b = x[1];
    const double first = 19 - 14 * (a + b) + 3 * (a + b) * (a + b);
    const double across = 2 * a - 3 * b;
    return (1 + std::pow(a + b + 1, 2) * first) *
           (30 + across * across * (18 - 16 * across + 3 * across * across));
  };
  // Its least value is 3, and its greatest a million. Here it is shifted and turned over.
  const auto hill = [&](const Vector& x) { return Vector{500 - goldstein_price(x)}; };
  Options options = options_of({{"goal", "maximize"}});
  options.set_texts("ranges", {"x1=-2:2", "x2=-2:2"});
  Options design;
  design.set_texts("ranges", options.texts("ranges"));
  Campaign campaign(hill, first_runs(10, 2, design));
  while (campaign.y.size() < 80 && std::ranges::max(campaign.y)[0] < 496.9) campaign.step(options);
  EXPECT_GT(std::ranges::max(campaign.y)[0], 496.9);
}

TEST(Optimisation, KeepsTheDesignsBoxAndTellsOfItsBound) {
  const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1"}});
  const auto slope = [](const Vector& x) { return Vector{x[0] + std::pow(x[1] - 0.5, 2)}; };
  const Advice kept = Campaign(slope, first_runs(10, 2, ranges), ranges).step({});
  EXPECT_EQ(kept.suggestions[0].x[0], 0);
  EXPECT_EQ(kept.sides[0], (std::vector{-1, 0}));
  EXPECT_TRUE(tells(kept, "lower bound of 'x1' (0)."));
  EXPECT_TRUE(tells(Campaign(slope, first_runs(10, 2, ranges)).step({}), "where the data end"));
}

TEST(Optimisation, SaysWhenItHasConvergedAndThenLooksElsewhere) {
  Campaign campaign(bowl, first_runs(8, 2, {}));
  Advice advice = campaign.step({});
  EXPECT_FALSE(advice.has_converged);
  for (int k = 0; k < 10 && !advice.has_converged; ++k) advice = campaign.step({});
  ASSERT_TRUE(advice.has_converged && advice.best_run && advice.optimum);
  EXPECT_TRUE(tells(advice, "converged locally"));
  EXPECT_TRUE(tells(advice, "does not show that the best run is the global optimum"));
  EXPECT_NEAR(campaign.y[advice.best_run->row][0], 1, 1e-4);
  EXPECT_NEAR(advice.optimum->x[0], 0.3, 0.01);
  int beside_the_optimum = 0;
  for (int k = 0; k < 8; ++k) {
    campaign.step({});
    beside_the_optimum += campaign.y.back()[0] < 1.001 ? 1 : 0;
  }
  EXPECT_LE(beside_the_optimum, 2);
}

// A run on a bound has half of its surroundings outside the ranges.
TEST(Optimisation, ExploresTheInsideMoreThanTheBounds) {
  const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1, x3=0:1"}});
  const auto well = [](const Vector& x) {
    return Vector{-1 / (1 + 20 * (bowl(x)[0] - 1 + std::pow(x[2] - 0.5, 2)))};
  };
  Campaign campaign(well, first_runs(12, 3, ranges), ranges);
  int exploring = 0;
  int on_a_bound = 0;
  for (int k = 0; k < 50; ++k) {
    const Suggestion next = campaign.step({}).suggestions[0];
    if (!next.is_exploring) continue;
    ++exploring;
    on_a_bound += std::ranges::min(next.x) == 0 || std::ranges::max(next.x) == 1 ? 1 : 0;
  }
  EXPECT_GE(exploring, 15);
  EXPECT_LT(2 * on_a_bound, exploring);
}

// A wide well of depth 1 about 0.7, which ignores x3, and a narrow one of depth 1.2 about 0.2.
Vector two_wells(const Vector& x) {
  const auto square = [&](Index j, double centre) { return std::pow(x[j] - centre, 2); };
  return {-std::exp(-10 * (square(0, 0.7) + square(1, 0.7))) -
          1.2 * std::exp(-20 * (square(0, 0.2) + square(1, 0.2) + square(2, 0.2)))};
}

// Its runs crowd on the wide well's floor, and only one of them is on the narrow well's flank.
Campaign campaign_in_the_wide_well(std::uint64_t seed) {
  Campaign campaign(two_wells, full_grid(2, 3));
  campaign.run({0.1, 0.1, 0.45});
  campaign.run({0.45, 0.35, 0.6});
  Random random(seed);
  for (const double radius : {0.25, 0.1, 0.02, 0.01}) {
    for (int k = 0; k < 6; ++k) {
      campaign.run({0.7 + random.uniform(-radius, radius), 0.7 + random.uniform(-radius, radius),
                    0.5 + random.uniform(-radius, radius)});
    }
  }
  return campaign;
}

TEST(Optimisation, LeavesAWorkedBasinForADeeperOneBeforeItConverges) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Campaign campaign = campaign_in_the_wide_well(seed);
    for (int k = 0; k < 25 && campaign.y.back()[0] > -1.19; ++k)
      EXPECT_FALSE(campaign.step({}).has_converged) << seed;
    EXPECT_LE(campaign.y.back()[0], -1.19) << seed;
  }
}

TEST(Optimisation, ExploresAlikeWhateverTheThreads) {
  Campaign campaign = campaign_in_the_wide_well(1);
  bool has_explored = false;
  for (int k = 0; k < 20 && !has_explored; ++k) {
    const ResponseSet model = campaign.fit();
    const std::vector<Suggestion> batch = advise(model, 2, nullptr, {}, {1}).suggestions;
    EXPECT_EQ(advise(model, 2, nullptr, {}, {2}).suggestions[1].x, batch[1].x);
    for (const Suggestion& next : batch) campaign.run(next.x);
    has_explored = batch[1].is_exploring;
  }
  EXPECT_TRUE(has_explored);
}

TEST(Optimisation, FollowsAnotherBasinAndGivesItUpAtItsFloor) {
  // The floors are at 0.2 and 0.8, and the second is the higher.
  const auto creased = [](const Vector& x) {
    return Vector{std::min(std::abs(x[0] - 0.2), 0.1 + std::abs(x[0] - 0.8))};
  };
  Campaign campaign(creased, matrix_from_rows({{0}, {0.1}, {0.2}, {0.35}, {0.55}, {1}, {0.8}}));
  const auto regions_width = [&] {
    const ResponseSet model = campaign.fit();
    const Options options;
    const Study study(model, nullptr, options);
    const RunMap map(study, {});
    const OtherBasins basins(study, map, Standing(study, map, {}), Outlook(study, map));
    EXPECT_EQ(basins.shallower, 1);
    return basins.open.empty() ? 0 : 2 * basins.open[0].region.range(0).half_width();
  };
  EXPECT_NEAR(regions_width(), 0.4, 1e-5);
  for (const double x : {0.7, 0.88, 0.75}) campaign.run({x});
  EXPECT_NEAR(regions_width(), 0.4, 1e-5);
  campaign.run({0.82});
  EXPECT_EQ(regions_width(), 0);
}

TEST(Optimisation, DoesNotTakeALargeDesignForAStalledStudy) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    Random random(seed);
    const Suggestion next =
        Campaign(bowl, uniform_matrix(40, 2, random, 0, 1)).step({}).suggestions[0];
    EXPECT_FALSE(next.is_exploring) << seed;
    EXPECT_NEAR(next.x[0], 0.3, 0.01) << seed;
  }
}

// The least of x1 + x2 within a disc about (0.8, 0.8) that none of the first runs is in.
TEST(Optimisation, FindsAFeasibleRunAndThenTheConstrainedOptimum) {
  const auto disc = [](const Vector& x) {
    return Vector{x[0] + x[1], std::pow(x[0] - 0.8, 2) + std::pow(x[1] - 0.8, 2)};
  };
  Campaign campaign(disc, first_runs(6, 2, options_of({{"ranges", "a=0:0.6, b=0:1"}})));
  const Options options = options_of({{"constraints", "y2<=0.01"}, {"ranges", "x1=0:1, x2=0:1"}});
  Advice advice = campaign.step(options);
  EXPECT_TRUE(advice.best_run && !advice.best_run->is_feasible);
  EXPECT_TRUE(tells(advice, "No run is feasible"));
  for (int k = 0; k < 10; ++k) advice = campaign.step(options);
  ASSERT_TRUE(advice.best_run && advice.optimum);
  EXPECT_LE(campaign.y[advice.best_run->row][1], 0.01);
  EXPECT_NEAR(campaign.y[advice.best_run->row][0], 1.6 - 0.1 * std::sqrt(2), 2e-3);
  EXPECT_NEAR(advice.optimum->mean, 1.6 - 0.1 * std::sqrt(2), 2e-3);
}

TEST(Optimisation, FindsAMixedOptimum) {
  const char* ranges = "x1=1:20:int, x2=1e-4:1:log, x3=a,b,c";
  const auto mixed = [](const Vector& x) {
    return Vector{std::pow(x[0] - 7.2, 2) / 20 + std::pow(std::log10(x[1]) + 1, 2) +
                  std::abs(x[2] - 1)};
  };
  Campaign campaign(mixed, first_runs(15, 3, options_of({{"ranges", ranges}})),
                    options_of({{"ranges", ranges}, {"levels", ",,\"a,b,c\""}}));
  for (int k = 0; k < 8 && std::ranges::min(campaign.y)[0] > 0.01; ++k) campaign.step({}, 3);
  for (const Vector& x : campaign.x) EXPECT_EQ(x[0], std::round(x[0]));
  EXPECT_LT(std::ranges::min(campaign.y)[0], 0.01);
  EXPECT_EQ(campaign.step(options_of({{"ranges", "x3=c"}})).suggestions[0].x[2], 2);
}

TEST(Optimisation, SpreadsABatchAndKeepsAwayFromPendingRuns) {
  const ResponseSet model = Campaign(bowl, first_runs(6, 2, {})).fit();
  const std::vector<Suggestion> batch = advise(model, 6, nullptr, {}, {}).suggestions;
  const auto gap = [](const Vector& a, const Vector& b) {
    return std::hypot(a[0] - b[0], a[1] - b[1]);
  };
  for (Index k = 1; k < 6; ++k) {
    for (Index i = 0; i < k; ++i) EXPECT_GT(gap(batch[k].x, batch[i].x), 0.02);
  }
  Options options;
  options.set_reals("pending_runs", batch[0].x);
  EXPECT_EQ(advise(model, 1, nullptr, options, {2}).suggestions[0].x, batch[1].x);
}

TEST(Optimisation, UsesUpADiscreteSpaceWithoutRepeats) {
  const ResponseSet model = Campaign(bowl, full_grid(2, 2)).fit();
  const Options options = options_of({{"ranges", "x1=0:2:int, x2=0:2:int"}});
  std::set<Vector> runs = {{0, 0}, {0, 1}, {1, 0}, {1, 1}};
  const Advice advice = advise(model, 7, nullptr, options, {});
  for (const Suggestion& next : advice.suggestions) runs.insert(next.x);
  EXPECT_EQ(advice.suggestions.size(), 5U);
  EXPECT_EQ(runs.size(), 9U);
  EXPECT_TRUE(tells(advice, "Only 5 of the 7"));
  const Advice none = advise(model, 1, nullptr, options_of({{"ranges", "x1=0,1, x2=0,1"}}), {});
  EXPECT_TRUE(none.suggestions.empty() && none.has_converged);
}

// The second best of the 15 settings is worse than the best by the sd of the noise.
TEST(Optimisation, RepeatsNoisySettingsUntilTheBestIsKnown) {
  const Options ranges = options_of({{"ranges", "x1=1:5:int, x2=1:3:int"}});
  const auto truth = [](const Vector& x) {
    return 0.3 * (std::pow(x[0] - 2, 2) / 2 + std::abs(x[0] - 2) / 2 + std::pow(x[1] - 2, 2));
  };
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Random random(seed);
    Campaign campaign([&](const Vector& x) { return Vector{truth(x) + 0.3 * random.normal()}; },
                      first_runs(8, 2, ranges), options_of({{"noise", "estimate"}}));
    Advice advice;
    for (int k = 0; k < 18; ++k) advice = campaign.step(ranges, 3);
    ASSERT_EQ(campaign.x.size(), 62U) << seed;
    EXPECT_EQ(campaign.x[advice.best_run.value().row], (Vector{2, 2})) << seed;
    const auto is_near_best = [&](const Vector& x) { return truth(x) < 0.31; };
    EXPECT_GT(std::ranges::count_if(campaign.x, is_near_best), 31) << seed;
  }
}

TEST(Optimisation, GoesOnGainingOnASphere) {
  const Options ranges = options_of({{"ranges", "x1=-5:5, x2=-5:5, x3=-5:5, x4=-5:5, x5=-5:5"}});
  const auto sphere = [](const Vector& x) {
    double sum = 80;
    for (Index j = 0; j < 5; ++j) sum += std::pow(x[j] - 3 * std::sin(j + 1), 2);
    return Vector{sum};
  };
  Campaign campaign(sphere, first_runs(12, 5, ranges));
  const auto gap = [&] { return std::ranges::min(campaign.y)[0] - 80; };
  while (campaign.y.size() < 100 && gap() > 1e-8) campaign.step(ranges);
  EXPECT_LE(gap(), 1e-8);
}

TEST(Optimisation, RefusesWhatItWouldIgnoreOrCannotTell) {
  const ResponseSet model = Campaign([](const Vector& x) { return x; }, first_runs(6, 2, {})).fit();
  const auto refused = [&](const char* words,
                           std::initializer_list<std::pair<const char*, const char*>> settings) {
    return is_refused(Status::option, words,
                      [&] { advise(model, 1, nullptr, options_of(settings), {}); });
  };
  EXPECT_TRUE(refused("'response'", {}));
  EXPECT_TRUE(refused("did you mean 'y2'", {{"response", "y22"}}));
  EXPECT_TRUE(refused("with a number", {{"constraints", "y1<=y2"}}));
  EXPECT_TRUE(refused("two limits", {{"constraints", "y1=2"}}));
  EXPECT_TRUE(refused("'target'", {{"criterion", "boundary"}}));
  EXPECT_TRUE(refused("'distributions'", {{"distributions", "normal(0, 1)"}}));
  EXPECT_TRUE(refused("each run has 2", {{"response", "y1"}, {"pending_runs", "1,2,3"}}));
}

}  // namespace
}  // namespace lkr::test
