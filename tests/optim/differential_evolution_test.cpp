#include "optim/differential_evolution.hpp"

#include "helpers/refusal.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// Both have the minimum 0 at (1, 1, ...).
double rastrigin(ConstSpan x, int /*worker*/) {
  double sum = 0;
  for (const double v : x) sum += (v - 1) * (v - 1) + 10 - 10 * std::cos(2 * std::numbers::pi * v);
  return sum;
}

double rosenbrock(ConstSpan x, int /*worker*/) {
  double sum = 0;
  for (Index j = 1; j < length(x); ++j) {
    sum += 100 * std::pow(x[j] - x[j - 1] * x[j - 1], 2) + std::pow(1 - x[j - 1], 2);
  }
  return sum;
}

EvolutionResult search(const Objective& objective, Index d, const EvolutionSettings& settings = {},
                       const Context& context = {}) {
  return evolve(objective, Vector(d, -5), Vector(d, 5), settings, context);
}

TEST(Evolve, FindsGlobalMinimaByDefault) {
  EvolutionSettings settings;
  for (const auto function : {rastrigin, rosenbrock}) {
    for (const Index d : {2, 5, 10}) {
      for (settings.seed = 1; settings.seed <= 3; ++settings.seed) {
        const EvolutionResult result = search(function, d, settings);
        EXPECT_EQ(result.stop, Stop::converged);
        EXPECT_EQ(result.value, function(result.x, 0));
        for (const double v : result.x) EXPECT_NEAR(v, 1, 1e-5) << d << " inputs";
      }
    }
  }
}

TEST(Evolve, TheClassicSchemeWorksToo) {
  EvolutionSettings settings;
  settings.mutation = 0.7;
  settings.crossover = 0.9;
  const EvolutionResult classic = search(rosenbrock, 3, settings);
  EXPECT_LT(classic.value, 1e-10);
  EXPECT_NE(classic.x, search(rosenbrock, 3).x);
}

TEST(Evolve, DependsOnTheSeedAndNotOnTheThreads) {
  EvolutionSettings settings;
  settings.max_evaluations = 1001;
  const EvolutionResult alone = search(rastrigin, 4, settings);
  EXPECT_EQ(search(rastrigin, 4, settings, {3}).x, alone.x);
  settings.seed = 2;
  EXPECT_NE(search(rastrigin, 4, settings).x, alone.x);
}

TEST(Evolve, SpendsItsBudgetExactlyAndReturnsTheBestSeen) {
  EvolutionSettings settings;
  for (const Index budget : {1, 3, 51, 777}) {
    settings.max_evaluations = budget;
    Vector seen;
    const auto recorded = [&](ConstSpan x, int) { return seen.emplace_back(rastrigin(x, 0)); };
    const EvolutionResult result = search(recorded, 2, settings);
    EXPECT_EQ(length(seen), budget);
    EXPECT_EQ(result.evaluations, budget);
    EXPECT_EQ(result.stop, Stop::step_limit);
    EXPECT_EQ(result.value, *std::min_element(seen.begin(), seen.end()));
  }
}

TEST(Evolve, BreedsAPopulationThatIsLargerThanTheUsualBudget) {
  EvolutionSettings settings;
  settings.population = 41000;
  const auto bowl = [](ConstSpan x, int) { return x[0] * x[0]; };
  EXPECT_EQ(search(bowl, 1, settings).evaluations, 20 * settings.population);
}

TEST(Evolve, StaysInABoxOfAnySize) {
  const Vector lower = {-1.7e308, 3, 1e-200};
  const Vector upper = {1.7e308, 3, 2e-200};
  const auto slope = [&](ConstSpan x, int) {
    for (Index j = 0; j < 3; ++j) EXPECT_TRUE(x[j] >= lower[j] && x[j] <= upper[j]) << x[j];
    return x[0] / 1.7e308 - x[2] / 1e-200;
  };
  EXPECT_NEAR(evolve(slope, lower, upper, {}, {}).value, -3, 1e-6);
  EXPECT_EQ(evolve(slope, lower, lower, {}, {}).evaluations, 1);
  EXPECT_TRUE(
      test::is_refused(Status::argument, "input 1", [&] { evolve(slope, upper, lower, {}, {}); }));
}

TEST(Evolve, FindsASmallRegionThatHasValues) {
  const auto island = [](ConstSpan x, int) {
    const double distance = std::hypot(x[0] - 2, x[1] + 3);
    return distance < 0.2 ? distance : std::nan("");
  };
  EXPECT_LT(search(island, 2).value, 1e-6);
}

TEST(Evolve, DoesNotTakeAPlateauForTheMinimum) {
  const auto pit = [](ConstSpan x, int) { return std::min(0.4, std::hypot(x[0] - 2, x[1] + 3)); };
  EXPECT_LT(search(pit, 2).value, 1e-6);
}

TEST(Evolve, TriesItsStartsFirst) {
  EvolutionSettings settings;
  settings.max_evaluations = 2;
  settings.starts = {{9, 9}, {1, 1}};
  EXPECT_EQ(search(rosenbrock, 2, settings).x, (Vector{1, 1}));
}

TEST(Evolve, ReturnsAPointWhenOutOfTime) {
  Progress progress({}, -1);
  const EvolutionResult result = search(rosenbrock, 2, {}, {1, &progress});
  EXPECT_EQ(result.stop, Stop::time_limit);
  EXPECT_EQ(result.evaluations, 1);
  EXPECT_EQ(result.value, rosenbrock(result.x, 0));
}

TEST(Evolve, CanBeCancelled) {
  Progress progress({[](void*, const char*, double) { return 1; }, nullptr});
  EXPECT_TRUE(test::is_refused(Status::cancelled, "cancelled", [&] {
    search(rosenbrock, 2, {}, {1, &progress});
  }));
}

}  // namespace
}  // namespace lkr
