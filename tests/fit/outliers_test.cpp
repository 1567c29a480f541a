#include "fit/outliers.hpp"

#include "helpers/dependent_tables.hpp"

namespace lkr {
namespace {

double gentle_wave(ConstSpan x) { return std::sin(4 * x[0]) + x[1] * x[1] + x[2]; }

Indices outliers_of(const Matrix& x, const Vector& y,
                    std::initializer_list<std::pair<const char*, const char*>> settings = {}) {
  return outlying_rows(test::fit_model(x, y, test::options_of(settings), {}), {});
}

TEST(Outliers, OneResponseRaisedByTwentySdIsFoundUnderEveryKindOfModel) {
  int seed = 0;
  for (const char* method : {"auto", "auto", "auto", "ordinary", "lasso", "sparse"}) {
    Random random(++seed);
    const Matrix x = test::uniform_matrix(60, 3, random);
    Vector y = test::values_of(gentle_wave, x);
    const Index row = random.below(60);
    y[row] += 20 * deviation_of(y);
    EXPECT_EQ(outliers_of(x, y, {{"method", method}}), Indices{row}) << method;
  }
}

TEST(Outliers, CodesForFailureDoNotHideEachOther) {
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    Matrix x = test::uniform_matrix(24, 3, random);
    for (Index j = 0; j < 3; ++j) x(20, j) = x(4, j);
    Vector y = test::values_of(gentle_wave, x);
    y[4] = y[11] = y[20] = -9999;
    EXPECT_EQ(outliers_of(x, y), (Indices{4, 11, 20}));
  }
}

TEST(Outliers, AreFoundInALargeNoisyTable) {
  Random random(1);
  const Matrix x = test::uniform_matrix(5000, 3, random);
  Vector y =
      test::values_of([&](ConstSpan p) { return gentle_wave(p) + 0.2 * random.normal(); }, x);
  Indices spoiled;
  for (Index row = 7; row < 5000; row += 250) spoiled.push_back(row);
  for (const Index row : spoiled) y[row] += row % 4 == 1 ? 10 : -9999;
  EXPECT_EQ(outliers_of(x, y, {{"method", "sparse"}, {"degree", "3"}}), spoiled);
}

TEST(Outliers, OneReplicateIsNamedAndNotItsWholePoint) {
  Random random(1);
  const Matrix points = test::uniform_matrix(50, 3, random);
  Indices rows;
  for (Index row = 0; row < 500; ++row) rows.push_back(row % 50);
  const Matrix x = select_rows(points, rows);
  Vector y =
      test::values_of([&](ConstSpan p) { return gentle_wave(p) + 0.1 * random.normal(); }, x);
  y[321] = 99;
  const Model model = test::fit_model(x, y, test::options_of({{"method", "ordinary"}}), {});
  ASSERT_TRUE(model.training().is_pooled());
  EXPECT_EQ(outlying_rows(model, {}), Indices{321});
}

TEST(Outliers, AreNotFoundInNoiseHeavyTailsOrManyDecades) {
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const auto student3 = [&] {
      const Vector z = test::normal_vector(4, random);
      return z[0] * std::sqrt(3) / std::hypot(z[1], z[2], z[3]);
    };
    const std::vector<test::Function> simulators = {
        gentle_wave,
        [&](ConstSpan x) { return gentle_wave(x) + 0.3 * random.normal(); },
        [&](ConstSpan x) { return gentle_wave(x) + 0.3 * student3(); },
        [&](ConstSpan x) { return std::exp(gentle_wave(x) + 2 * random.normal()); },
        [](ConstSpan x) { return std::pow(10, 8 * x[0] - 3 * x[1] * x[1] + std::sin(4 * x[2])); },
        [](ConstSpan x) { return 300 - std::exp(8 * gentle_wave(x)); }};
    for (Index k = 0; k < length(simulators); ++k) {
      const Matrix x = test::uniform_matrix(40, 3, random);
      EXPECT_EQ(outliers_of(x, test::values_of(simulators[k], x), {{"method", "ordinary"}}),
                Indices{})
          << k << ", seed " << seed;
    }
  }
}

TEST(Outliers, TheOnlyRunOfALevelIsNone) {
  Random random(1);
  Matrix x = test::uniform_matrix(40, 3, random);
  for (Index i = 0; i < 40; ++i) x(i, 2) = i == 9 ? 2 : double(i % 2);
  Vector y = test::values_of(gentle_wave, x);
  y[9] += 50;
  EXPECT_EQ(outliers_of(x, y, {{"method", "ordinary"}, {"levels", ",,\"a,b,c\""}}), Indices{});
  y[9] -= 50;
  y[20] += 50;
  EXPECT_EQ(outliers_of(x, y, {{"method", "ordinary"}, {"levels", ",,\"a,b,c\""}}), Indices{20});
}

TEST(Outliers, ARowThatIsKnownToBeNoisyIsNone) {
  Random random(1);
  const Matrix x = test::uniform_matrix(30, 3, random);
  Vector y = test::values_of(gentle_wave, x);
  y[3] += 50;
  Options options = test::options_of({{"method", "ordinary"}});
  Vector noise(30, 1e-4);
  for (const double variance : {1e-4, 2500.0}) {
    noise[3] = variance;
    options.set_reals("noise", noise);
    EXPECT_EQ(outlying_rows(test::fit_model(x, y, options, {}), {}),
              variance < 1 ? Indices{3} : Indices{});
  }
}

}  // namespace
}  // namespace lkr
