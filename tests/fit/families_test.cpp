#include <cmath>

#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

double chance_of_passing(const Vector& x) {
  return normal_chance(3 * std::sin(3 * x[0]) - 4 * x[1]);
}
double defect_rate(const Vector& x) { return 0.2 + 6 * x[0] * x[0] * (1 + x[1]); }

// By Knuth's product of uniform numbers.
double poisson_draw(double rate, Random& random) {
  double count = 0;
  double product = random.uniform();
  for (; product > std::exp(-rate); ++count) product *= random.uniform();
  return count;
}

TEST(Trials, AreRecognisedAndGiveAProbabilityWithAnHonestSd) {
  std::vector<Judged> all;
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = hypercube(200, 2, random);
    Vector y = values_of(chance_of_passing, x);
    for (double& value : y) value = random.uniform() < value ? 1 : 0;
    const Model model = fit_model(x, y, {}, {});
    EXPECT_EQ(model.family(), ResponseFamily::binomial);
    const Matrix test = hypercube(300, 2, random);
    all.push_back(judge(model, chance_of_passing, test));
    EXPECT_LT(gradient_error(model, Matrix(test.view().top(5))), 1e-4);
  }
  EXPECT_LT(typical_of(all).rmse, 0.09);
  EXPECT_TRUE(is_honest(typical_of(all), 0.85));
}

TEST(Trials, GainFromRowsBeyondTheSampleThatSetsTheParameters) {
  Random random(9);
  const Function passes = [](const Vector& x) { return chance_of_passing(x) > 0.5 ? 1.0 : 0.0; };
  const Matrix test = hypercube(2000, 2, random);
  const Model many =
      fit_function(passes, hypercube(1600, 2, random), options_of({{"solver", "vecchia"}}));
  EXPECT_LT(judge(many, passes, test).rmse,
            0.8 * judge(fit_function(passes, hypercube(200, 2, random)), passes, test).rmse);
}

TEST(Trials, ThatAllEndAlikeGiveAProbabilityThatFallsWithTheirNumber) {
  Random random(4);
  for (const Index rows : {10, 100}) {
    const Model model = reloaded(fit_model(hypercube(rows, 2, random), Vector(rows),
                                           options_of({{"family", "binomial"}}), {}));
    const double expected_ones =
        static_cast<double>(rows) * predicted(model, hypercube(1, 2, random)).mean[0];
    EXPECT_GT(expected_ones, 0.3);
    EXPECT_LT(expected_ones, 3);
  }
}

TEST(Counts, AreRecognisedAndGiveARateWithAnHonestSd) {
  std::vector<Judged> all;
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = hypercube(150, 2, random);
    Vector y = values_of(defect_rate, x);
    for (double& value : y) value = poisson_draw(value, random);
    const Model model = fit_model(x, y, {}, {});
    EXPECT_EQ(model.family(), ResponseFamily::poisson);
    all.push_back(judge(model, defect_rate, hypercube(300, 2, random)));
  }
  EXPECT_LT(typical_of(all).rmse, 0.55);
  EXPECT_TRUE(is_honest(typical_of(all), 0.85));
}

TEST(Counts, AreNotSeenInWholeNumbersWithoutScatter) {
  Random random(5);
  const Function iterations = [](const Vector& x) { return std::round(40 + 30 * x[0] * x[1]); };
  EXPECT_EQ(fit_function(iterations, hypercube(60, 2, random)).family(), ResponseFamily::gaussian);
}

TEST(Counts, ThatComeInBatchesGetWiderIntervals) {
  Random random(6);
  const Matrix x = hypercube(200, 2, random);
  Vector y = values_of(defect_rate, x);
  for (double& value : y) value = 5 * poisson_draw(value, random);
  const Model model = fit_model(x, y, options_of({{"family", "poisson"}}), {});
  EXPECT_NEAR(model.transform()->map.dispersion, 5, 1.5);
}

TEST(Families, RefuseValuesThatAreNotTheirs) {
  Random random(7);
  const Matrix x = hypercube(4, 1, random);
  const auto fit = [&](const Vector& y, const Options& options) {
    return [&x, y, options] { fit_model(x, y, options, {}); };
  };
  EXPECT_TRUE(is_refused(Status::data, "row 3 ",
                         fit({0, 1, 0.5, 1}, options_of({{"family", "binomial"}}))));
  EXPECT_TRUE(
      is_refused(Status::data, "row 2 ", fit({0, -1, 5, 1}, options_of({{"family", "poisson"}}))));
  EXPECT_TRUE(is_refused(Status::data, "from 0 to 1e15",
                         fit({0, 1, 2e15, 1}, options_of({{"family", "poisson"}}))));
  EXPECT_TRUE(
      is_refused(Status::option, "cannot narrow",
                 fit({0, 1, 5, 1}, options_of({{"family", "poisson"}, {"limits", "0:9"}}))));
}

TEST(Families, ThatWereFoundGiveWayToAnotherKindOfValue) {
  Random random(8);
  const Model model = fit_function([](const Vector& x) { return x[0] > x[1] ? 1.0 : 0.0; },
                                   hypercube(30, 2, random));
  ASSERT_EQ(model.family(), ResponseFamily::binomial);
  EXPECT_EQ(extend_model(model, hypercube(1, 2, random), {0.5}, {}, {}).family(),
            ResponseFamily::gaussian);
}

}  // namespace
}  // namespace lkr::test
