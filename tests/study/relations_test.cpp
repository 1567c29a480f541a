#include "campaign.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

TEST(Optimisation, KeepsToARelationBetweenTheInputs) {
  const Options sum = options_of({{"constraints", "x1+x2+x3=1"}});
  const auto blend = [](const Vector& x) {
    return Vector{std::pow(x[0] - 0.2, 2) + x[1] * x[1] + 0.3 * x[2]};
  };
  const ResponseSet model = Campaign(blend, first_runs(20, 3, sum)).fit();
  for (const Options& options : {Options(), sum}) {
    const Advice advice = advise(model, 3, nullptr, options, {});
    for (const Suggestion& next : advice.suggestions)
      EXPECT_NEAR(next.x[0] + next.x[1] + next.x[2], 1, 1e-9);
    EXPECT_NEAR(advice.suggestions[0].x[0], 0.35, 0.02);
    EXPECT_EQ(tells(advice, "x3 = 1 - x1 - x2"), !options.is_set("constraints"));
  }
  const char* off_it = "x1=0.8, x2=0.8";
  EXPECT_TRUE(is_refused(Status::undefined, "region=ranges", [&] {
    advise(model, 1, nullptr, options_of({{"ranges", off_it}}), {});
  }));
  EXPECT_EQ(
      suggest(model, nullptr, options_of({{"ranges", off_it}, {"region", "ranges"}}), {}).x[1],
      0.8);
}

TEST(Optimisation, StaysNearRunsOnACurvedRelation) {
  Random random(1);
  Matrix x = uniform_matrix(60, 3, random, 1, 4);
  for (Index i = 0; i < x.rows(); ++i) x(i, 2) = x(i, 0) * x(i, 1);
  Campaign campaign([](const Vector& at) { return Vector{at[2] - 2 * at[0] - 2 * at[1]}; }, x);
  for (const Suggestion& next : campaign.step({}, 3).suggestions) {
    EXPECT_NEAR(next.x[2] / (next.x[0] * next.x[1]), 1, 0.03);
  }
}

TEST(Optimisation, KeepsAPropertyWithItsLevel) {
  const Vector densities = {7.8, 2.7, 4.5};
  Matrix x = first_runs(18, 3, options_of({{"ranges", "x1=0:1, x2=a,b,c, x3=0"}}));
  for (Index i = 0; i < x.rows(); ++i) x(i, 2) = densities[static_cast<Index>(x(i, 1))];
  Campaign campaign([](const Vector& at) { return Vector{std::sin(5 * at[0]) * at[2]}; }, x,
                    options_of({{"levels", ",\"a,b,c\","}}));
  for (const Suggestion& next : campaign.step({}, 4).suggestions) {
    EXPECT_EQ(next.x[2], densities[static_cast<Index>(next.x[1])]);
  }
}

TEST(Optimisation, ExpectsAPlausibleResponseOfTheBuildings) {
  SKIP_WITHOUT_OUTSIDE_DATA();
  const CsvTable table = read_csv(outside_data("real/energy.train.csv"));
  const ResponseSet model(test::fit_model(table.inputs(), table.response(), {}, {}));
  for (const char* goal : {"minimize", "maximize"}) {
    const Vector x = suggest(model, nullptr, options_of({{"goal", goal}}), {}).x;
    EXPECT_NEAR(x[1], x[2] + 2 * x[3], 1e-6);
    const double mean = predicted(*model.response(0), Points::single(x)).mean[0];
    EXPECT_GT(mean, 0);  // The responses run from 6 to 43.
    EXPECT_LT(mean, 60);
  }
}

}  // namespace
}  // namespace lkr::test
