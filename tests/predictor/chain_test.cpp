// Fidelity levels with the other kinds of data.
#include <cmath>

#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

double cheap(const Vector& x) { return std::sin(7 * x[0]) * std::cos(4 * x[1]); }
double bias(const Vector& x) { return 0.4 * std::sin(3 * x[0] + 2 * x[1]); }
double costly(const Vector& x) { return 2 * cheap(x) + bias(x); }

Dataset level_of(const Function& function, Matrix x, double fidelity) {
  Matrix y(as_const_column(values_of(function, x)));
  Dataset data{Variables::numeric(x.cols()), std::move(x), {"y"}, std::move(y)};
  data.fidelity.assign(data.rows(), fidelity);
  return data;
}

Dataset with_gradients_of(const Function& function, Dataset data) {
  data.gradients = {Matrix(data.rows(), 2)};
  for (Index i = 0; i < data.rows(); ++i) {
    for (Index k = 0; k < 2; ++k) {
      for (const double step : {-1e-6, 1e-6}) {
        Vector moved = row_of(data.x, i);
        moved[k] += step;
        data.gradients[0](i, k) += function(moved) / (2 * step);
      }
    }
  }
  return data;
}

ResponseSet fitted(const Dataset& data, const Options& options = {}) {
  return fit_responses(data, FitSpec(options, data.inputs), {});
}

TEST(Levels, WithGradientsBeatEitherAlone) {
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const Dataset below = level_of(cheap, hypercube(25, 2, random), 0);
    const Dataset above = level_of(costly, hypercube(6, 2, random), 1);
    const Dataset sloped = with_gradients_of(costly, above);
    const Matrix test = hypercube(100, 2, random);
    const auto judged = [&](const Dataset& data) {
      return judge(*fitted(data).response(0), costly, test);
    };
    const Judged both = judged(joined(with_gradients_of(cheap, below), sloped));
    EXPECT_LT(both.rmse, 0.5 * judged(joined(below, above)).rmse) << seed;
    EXPECT_LT(both.rmse, 0.5 * judged(sloped).rmse) << seed;
    EXPECT_TRUE(is_honest(both, 0.8)) << seed;
  }
}

// The link sees the gradient through the cheaper level, by the chain rule.
TEST(Levels, PassThroughTheGradientsOfTheCostlyRuns) {
  Random random(1);
  const Dataset above = with_gradients_of(costly, level_of(costly, hypercube(8, 2, random), 1));
  const Dataset below = with_gradients_of(cheap, level_of(cheap, hypercube(30, 2, random), 0));
  const Model model =
      *fitted(joined(below, above), options_of({{"method", "ordinary"}})).response(0);
  ASSERT_NE(model.chain(), nullptr);
  ASSERT_TRUE(model.leading().leader().spec().uses_gradients);
  // The other members may do without the gradients.
  Mixture leader = model.leading();
  leader.members = {model.leading().leader()};
  leader.weights = {1};
  const Chain chain(shared_predictor(Predictor(std::move(leader))), model.chain()->cheaper(), 0);
  Matrix found(8, 2);
  chain.gradients(above.x, found, {}, {});
  EXPECT_LT(max_difference(found.values(), above.gradients[0].values()), 0.02);
}

TEST(Levels, HaveANoiseThatVaries) {
  Random random(2);
  const auto noise_sd = [](const Vector& x) { return 0.02 * std::exp(3 * x[1]); };
  const Function noisy = [&](const Vector& x) { return costly(x) + noise_sd(x) * random.normal(); };
  const Dataset data = joined(level_of(cheap, hypercube(60, 2, random), 0),
                              level_of(noisy, hypercube(150, 2, random), 1));
  const Model model =
      *reloaded(fitted(data, options_of({{"method", "ordinary"}, {"noise", "varying"}})))
           .response(0);
  ASSERT_NE(model.chain(), nullptr);
  const Matrix test = matrix_from_rows({{0.3, 0.2}, {0.5, 0.85}});
  const Predicted found = predicted(model, test);
  for (Index i = 0; i < 2; ++i) {
    const double noise = std::sqrt(std::pow(found.sd_observed[i], 2) - std::pow(found.sd[i], 2));
    EXPECT_NEAR(std::log(noise / noise_sd(row_of(test, i))), 0, 0.5);
  }
}

// The costly level is exactly twice a cheap one that is log-normal far from its runs.
TEST(Levels, PassOnTheSkewOfTheCheaperOne) {
  Random random(3);
  const Function skewed = [](const Vector& x) { return std::exp(3 * cheap(x)); };
  const Matrix x = hypercube(25, 2, random);
  const Function twice = [&](const Vector& at) { return 2 * skewed(at); };
  const Dataset data = joined(level_of(skewed, x, 0), level_of(twice, Matrix(x.view().top(8)), 1));
  const Model model = *fitted(data).response(0);
  ASSERT_NE(model.chain(), nullptr);
  const Matrix far = matrix_from_rows({{1.15, 0.1}});
  Matrix found(1, 3);
  Matrix below = found;
  const Vector probabilities = {0.025, 0.5, 0.975};
  model.quantiles(far, probabilities, found, {}, {});
  model.chain()->cheaper().predictor()->quantiles(far, probabilities, below, {}, {});
  const auto skew = [](const Matrix& q) { return (q(0, 2) - q(0, 1)) / (q(0, 1) - q(0, 0)); };
  ASSERT_GT(skew(below), 1.5);
  EXPECT_NEAR(skew(found) / skew(below), 1, 0.05);
}

TEST(CheapRuns, CanBeAddedToAModelAndReadBack) {
  Random random(4);
  Dataset above = level_of(costly, hypercube(10, 2, random), 5);
  const Dataset first = level_of(cheap, hypercube(20, 2, random), 2);
  const Dataset second = level_of(cheap, hypercube(40, 2, random), 2);
  const Dataset all = joined(joined(above, first), second);
  const ResponseSet grown =
      reloaded(extend_responses(reloaded(fitted(joined(above, first))), second, {}, {}));
  const Matrix test = hypercube(20, 2, random);
  EXPECT_EQ(predicted(*grown.response(0), test).mean,
            predicted(*fitted(all).response(0), test).mean);
  EXPECT_EQ(grown.dataset().fidelity, all.fidelity);
  EXPECT_EQ(max_difference(grown.dataset().y.values(), all.y.values()), 0);

  above.fidelity.clear();
  const ResponseSet plain = extend_responses(fitted(above), second, {}, {});
  EXPECT_NE(plain.response(0)->chain(), nullptr);
  EXPECT_NE(plain.response(0)->notes().back().find("count as level 3"), std::string::npos);
}

TEST(CheapRuns, AreRefusedByAModelThatLostTheNumbersOfItsLevels) {
  Random random(5);
  const Dataset below = level_of(cheap, hypercube(40, 2, random), 1);
  const ResponseSet set = fitted(joined(below, level_of(costly, hypercube(10, 2, random), 2)));
  const ResponseSet renumbered = reloaded(ResponseSet(*set.response(0)));
  EXPECT_TRUE(is_refused(Status::option, "did not keep the numbers",
                         [&] { extend_responses(renumbered, below, {}, {}); }));
}

}  // namespace
}  // namespace lkr::test
