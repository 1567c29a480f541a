#include "campaign.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test::limited {
namespace {

TEST(AStudyWithinLimits, PromisesNothingBeyondThem) {
  const auto conversion = [](const Vector& x) {
    return std::min(1.0, 1.3 * (1 - std::exp(-3 * x[0] * (x[1] + 0.2))));
  };
  for (int seed = 1; seed <= 4; ++seed) {
    Random random(seed);
    const ResponseSet set(
        fit_function(conversion, hypercube(16, 2, random), options_of({{"limits", "0:1"}})));
    const Advice advice = advise(set, 2, nullptr, options_of({{"goal", "maximize"}}), {});
    EXPECT_NEAR(advice.optimum.value().mean, 0.995, 0.005 + 1e-12);
    EXPECT_LE(advice.optimum.value().interval.high, 1);
    EXPECT_EQ(advice.suggestions.at(0).value, 0);
    EXPECT_TRUE(tells(advice, "on the response's limit"));
    EXPECT_TRUE(is_refused(Status::option, "never crosses", [&] {
      advise(set, 1, nullptr, options_of({{"criterion", "boundary"}, {"target", "1.1"}}), {});
    }));
  }
}

// The lightest design without plastic strain is at (0.2, 0.6).
TEST(AStudyWithinLimits, KeepsAResponseOnItsFloor) {
  const auto part = [](const Vector& x) {
    return Vector{x[1] + std::pow(x[0] - 0.2, 2), std::max(0.0, 0.36 - x[1] * x[1])};
  };
  for (const char* seed : {"1", "2", "3"}) {
    const Options ranges = options_of({{"ranges", "x1=0:1, x2=0:1"}, {"seed", seed}});
    Options fit = ranges;
    fit.set("limits", "y2=0:");
    const Campaign campaign(part, first_runs(16, 2, ranges), fit);
    const Advice advice =
        advise(campaign.fit(), 1, nullptr, options_of({{"constraints", "y2<=0"}}), {});
    EXPECT_NEAR(advice.optimum.value().mean, 0.6, 0.01) << seed;
    EXPECT_GT(advice.optimum.value().chance, 0.7) << seed;
  }
}

}  // namespace
}  // namespace lkr::test::limited
