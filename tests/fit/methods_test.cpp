// What single methods select, and what long chains of extensions cost.
#include <cmath>

#include "fit/extension.hpp"
#include "helpers/fitting.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr::test {
namespace {

TEST(TheMethodSparse, KeepsItsTermsWhenAnExactResponseIsShiftedFar) {
  const auto valley = [](const Vector& x) {
    double sum = 0;
    for (Index k = 0; k < 4; ++k)
      sum += std::pow(x[k + 1] - x[k] * x[k], 2) + 0.01 * std::pow(1 - x[k], 2);
    return sum;
  };
  const Options options = options_of({{"method", "sparse"}});
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(120, 5, random);
    const Model shifted =
        fit_function([&](const Vector& at) { return 1e6 + valley(at); }, x, options);
    EXPECT_EQ(shifted.leading().leader().spec().trend.terms(),
              fit_function(valley, x, options).leading().leader().spec().trend.terms())
        << seed;
  }
}

TEST(TheMethodPbk, KeepsATrendThatPredictsBetterThanNone) {
  const auto friedman = [](const Vector& x) {
    return 10 * std::sin(std::numbers::pi * x[0] * x[1]) + 20 * std::pow(x[2] - 0.5, 2) +
           10 * x[3] + 5 * x[4];
  };
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(60, 10, random);
    const Matrix test = uniform_matrix(200, 10, random);
    const auto error = [&](const char* method) {
      return judge(fit_function(friedman, x, options_of({{"method", method}})), friedman, test)
          .rmse;
    };
    EXPECT_LT(error("pbk"), 0.5 * error("ordinary")) << seed;
  }
}

TEST(AModelThatIsExtendedOften, KeepsItsBitsThroughAFile) {
  const auto wave = [](const Vector& x) {
    return std::sin(9 * x[0]) * x[1] + std::abs(x[2] - 0.5);
  };
  Random random(1);
  Model model = fit_function(wave, hypercube(20, 3, random),
                             options_of({{"method", "ordinary"}, {"kernel", "matern32"}}));
  for (int step = 0; step < 100; ++step) {
    const Matrix point = uniform_matrix(1, 3, random);
    model = extend_model(model, point, values_of(wave, point), options_of({{"refit", "no"}}), {});
  }
  EXPECT_EQ(length(model.leading().leader().posterior().dense()->growth()), 101);
  const Matrix test = uniform_matrix(10, 3, random);
  EXPECT_EQ(predicted(reloaded(model), test).mean, predicted(model, test).mean);
}

}  // namespace
}  // namespace lkr::test
