// A model's watch on the runs that are added to it.
#include "fit/watching.hpp"

#include <cmath>

#include "fit/learner.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "spec/data_options.hpp"
#include "storage/model_file.hpp"

namespace lkr::test {
namespace {

ResponseSet set_of(const Function& function, const Matrix& x, const Options& options = {}) {
  return fit_responses(x, Matrix(as_const_column(values_of(function, x))), options, {});
}

ResponseSet with_runs(const ResponseSet& set, const Function& function, const Matrix& x,
                      const Options& options = {}) {
  return extend_responses(set, x, Matrix(as_const_column(values_of(function, x))), options, {});
}

ResponseSet one_by_one(ResponseSet set, const Function& function, const Matrix& x,
                       const Options& options = {}) {
  for (Index i = 0; i < x.rows(); ++i)
    set = with_runs(set, function, select_rows(x, Indices{i}), options);
  return set;
}

bool has_note(const ResponseSet& set, std::string_view words) {
  return std::ranges::any_of(set.models()[0]->notes(), [&](const std::string& note) {
    return note.find(words) != std::string::npos;
  });
}

double hills(const Vector& x) { return std::sin(5 * x[0]) * std::cos(3 * x[1]) + x[0]; }

const Options& plain_fit() {
  static const Options options = options_of({{"method", "ordinary"}, {"kernel", "matern52"}});
  return options;
}

// Temperature, fuel, oxygen, product and pressure, once a share of the fuel has burnt.
Matrix burnt(const Matrix& cells, double share) {
  Matrix states(cells.rows(), 5);
  for (Index i = 0; i < cells.rows(); ++i) {
    const double cold = 1000 + 300 * cells(i, 0);
    const double fuel = 0.5 + 0.5 * cells(i, 1);
    states(i, 0) = cold + (2200 - cold) * share;
    states(i, 1) = fuel * (1 - 0.9 * share);
    states(i, 2) = (0.6 + 0.4 * cells(i, 2)) * (1 - 0.6 * share);
    states(i, 3) = 0.05 * cells(i, 3) + 0.8 * fuel * share;
    states(i, 4) = (1 + cells(i, 4)) * (1 + 0.5 * share);
  }
  return states;
}

// The log of a rate that falls off when the gas is hot.
double log_rate(const Vector& x) {
  return std::log(0.1 + 2e5 * std::exp(-12000 / x[0]) * x[1] * std::sqrt(x[2]) * x[4] /
                            (1 + std::exp((x[0] - 1900) / 60)));
}

// The share of the states that passed the gate and were missed by over three times its width.
double share_badly_missed(ResponseSet set, double gate, const Options& options, Random& random) {
  const Matrix cells = uniform_matrix(10, 5, random);
  double missed = 0;
  double passed = 0;
  for (int step = 0; step <= 30; ++step) {
    const Matrix states = burnt(cells, step / 30.0);
    for (Index i = 0; i < states.rows(); ++i) {
      const Matrix state = select_rows(states, Indices{i});
      const Predicted found = predicted(*set.models()[0], state);
      if (found.sd[0] > gate) {
        set = with_runs(set, log_rate, state, options);
        continue;
      }
      ++passed;
      missed += std::abs(found.mean[0] - log_rate(row_of(state, 0))) > 3 * gate ? 1 : 0;
    }
  }
  EXPECT_GT(passed, 150);
  return missed / passed;
}

TEST(TheSdAsAGate, HoldsInAReactorThatHeatsUp) {
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const ResponseSet cold = set_of(log_rate, burnt(hypercube(100, 5, random), 0));
    EXPECT_LT(share_badly_missed(cold, 0.004, {}, random), 0.05) << seed;
    // So wide a gate may never open for the model as it was fitted.
    EXPECT_LT(share_badly_missed(made_wary(cold, {}, {}), 0.1, {}, random), 0.05) << seed;
  }
}

TEST(AModelFromACorner, EndsNearlyAsGoodAsAFreshFit) {
  const Function cubic = [](const Vector& x) {
    return std::sin(4 * x[0] + x[1]) * std::exp(x[2]) + std::pow(x[1], 3);
  };
  for (const auto& [function, d] : {std::pair(Function(hills), 2), {cubic, 3}}) {
    double ratio = 1;
    for (const int seed : {1, 2, 3, 4}) {
      Random random(seed);
      Matrix corner = hypercube(8 * d, d, random);
      for (double& value : corner.values()) value *= 0.4;
      const Matrix more = hypercube(12 * d, d, random);
      const Matrix test = uniform_matrix(300, d, random);
      const ResponseSet grown = one_by_one(set_of(function, corner), function, more);
      EXPECT_TRUE(has_note(grown, "fitted again"));
      const Judged found = judge(*grown.models()[0], function, test);
      EXPECT_TRUE(is_honest(found, 0.8));
      ratio *=
          found.rmse / judge(fit_function(function, stack_rows(corner, more)), function, test).rmse;
    }
    EXPECT_LT(std::pow(ratio, 0.25), 1.5) << d;
  }
}

// The runs come from the model's own distribution, so that every alarm is false.
TEST(AnHonestModel, KeepsItsParameters) {
  Random random(1);
  const ResponseSet first = set_of(hills, hypercube(40, 2, random), plain_fit());
  ResponseSet set = first;
  for (int run = 0; run < 200; ++run) {
    const Matrix x = uniform_matrix(1, 2, random);
    const Predicted found = predicted(*set.models()[0], x);
    const double y = found.mean[0] + found.sd[0] * random.normal();
    set = extend_responses(set, x, matrix_from_rows({{y}}), {}, {});
  }
  EXPECT_FALSE(set.watch().is_wary);
  EXPECT_EQ(set.models()[0]->leading().leader().parameters(),
            first.models()[0]->leading().leader().parameters());
  EXPECT_NEAR(set.watch().errors[0].recent.mean(), 1, 0.3);  // Three standard errors.
}

TEST(ASurprise, WidensTheSdByItsSizeAndLeavesTheMean) {
  for (const Options& options : {plain_fit(), Options()}) {
    Random random(2);
    const ResponseSet set = set_of(hills, hypercube(30, 2, random), options);
    const Matrix x = matrix_from_rows({{0.43, 0.57}});
    const Predicted before = predicted(*set.models()[0], x);
    const Matrix y = matrix_from_rows({{before.mean[0] + 10 * before.sd_observed[0]}});
    const ResponseSet wary = extend_responses(set, x, y, {}, {});
    EXPECT_TRUE(has_note(wary, "far from"));
    EXPECT_NEAR(wary.models()[0]->leading().inflation, 100, 0.5);
    EXPECT_EQ(wary.models()[0]->leading().weights, set.models()[0]->leading().weights);
  }
}

TEST(AWaryModel, DoubtsWhatLiesOutsideItsRunsInAllItsAnswers) {
  Random random(3);
  const ResponseSet set = set_of(hills, hypercube(30, 2, random));
  const Model& model = *set.models()[0];
  const Model wary = *made_wary(set, {}, {}).models()[0];
  const Matrix x = matrix_from_rows({{0.5, 0.5}, {1.3, 0.4}, {-0.2, 1.6}});
  const Predicted before = predicted(model, x);
  const Predicted after = predicted(wary, x);
  EXPECT_EQ(after.mean, before.mean);
  EXPECT_EQ(after.sd[0], before.sd[0]);
  EXPECT_GT(after.sd[1], before.sd[1]);
  EXPECT_GT(after.sd[2], model.training().response_range().half_width());
  EXPECT_LT(gradient_error(wary, x), 1e-4);
  Vector mean(3);
  EXPECT_NEAR(wary.covariance(x, mean, {})(2, 2) / std::pow(after.sd[2], 2), 1, 1e-9);
}

TEST(ACallersChoices, OutlastAnAlarm) {
  Random random(4);
  const Matrix near = uniform_matrix(20, 2, random, 0, 0.3);
  const Matrix far = uniform_matrix(10, 2, random, 0.5, 1);
  const auto parameters = [](const ResponseSet& set) {
    return set.models()[0]->leading().leader().parameters();
  };
  const ResponseSet set = set_of(hills, near, plain_fit());
  const ResponseSet kept = one_by_one(set, hills, far, options_of({{"refit", "no"}}));
  EXPECT_TRUE(has_note(kept, "far from"));
  EXPECT_EQ(parameters(kept), parameters(set));
  EXPECT_NE(parameters(one_by_one(set, hills, far)), parameters(set));

  const ResponseSet fixed =
      set_of(hills, near, options_of({{"method", "ordinary"}, {"variance", "1e-4"}}));
  const ResponseSet warned = one_by_one(fixed, hills, far);
  EXPECT_TRUE(has_note(warned, "cannot be widened"));
  EXPECT_EQ(warned.models()[0]->leading().inflation, 1);
  EXPECT_EQ(parameters(warned).length_scales, parameters(fixed).length_scales);
}

TEST(AWatch, GoesOnAfterAFileAsIfNothingHadHappened) {
  Random random(5);
  ResponseSet straight = set_of(hills, uniform_matrix(16, 2, random, 0, 0.4));
  ResponseSet saved = straight;
  const Options capped = options_of({{"max_rows", "32"}});
  for (int run = 0; run < 24; ++run) {
    const Matrix x = uniform_matrix(1, 2, random);
    straight = with_runs(straight, hills, x, capped);
    saved = reloaded(with_runs(saved, hills, x, run == 0 ? capped : Options()));
    ASSERT_EQ(encode_model(saved), encode_model(straight)) << run;
  }
  EXPECT_TRUE(straight.watch().was_belied);
  EXPECT_LE(straight.dataset().rows(), 32);
}

TEST(AReducedBasis, IsMadeAgainForCurvesThatItCannotHold) {
  const auto curves = [](const Matrix& x, double ripple) {
    Matrix y(x.rows(), 30);
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index j = 0; j < y.cols(); ++j) {
        const double t = static_cast<double>(j) / 29;
        y(i, j) = x(i, 0) * t + x(i, 1) * t * t + ripple * x(i, 0) * std::sin(20 * t);
      }
    }
    return y;
  };
  Random random(6);
  const Matrix x = hypercube(16, 2, random);
  const Matrix more = hypercube(6, 2, random);
  const ResponseSet set = fit_responses(
      x, curves(x, 0), options_of({{"method", "ordinary"}, {"reduced_basis", "yes"}}), {});
  EXPECT_FALSE(extend_responses(set, more, curves(more, 0), {}, {}).watch().was_belied);
  EXPECT_TRUE(has_note(extend_responses(set, more, curves(more, 1), {}, {}), "fitted again"));
}

TEST(AWaryModel, WidensTheLatentOfAResponseWithLimits) {
  const Function clipped = [](const Vector& x) { return std::max(hills(x), 0.0); };
  Random random(8);
  const ResponseSet set = set_of(clipped, hypercube(30, 2, random), options_of({{"limits", "0:"}}));
  const ResponseSet wary = made_wary(set, {}, {});
  const Matrix outside = matrix_from_rows({{0.3, -1}});
  EXPECT_GT(predicted(*wary.models()[0], outside).sd[0],
            predicted(*set.models()[0], outside).sd[0]);
  const ResponseSet grown = reloaded(
      one_by_one(wary, clipped, uniform_matrix(6, 2, random), options_of({{"max_rows", "32"}})));
  EXPECT_LE(grown.dataset().rows(), 32);
  EXPECT_EQ(grown.models()[0]->limits().low, 0);
  EXPECT_FALSE(grown.models()[0]->leading().guarded.empty());
}

TEST(AWaryModel, WidensBothOfTwoRegimes) {
  const Function kinked = [](const Vector& x) {
    return std::max(std::exp(x[0]) + x[1], 3 - 2 * x[1] + std::sin(x[0]));
  };
  Random random(9);
  const ResponseSet set =
      set_of(kinked, hypercube(60, 2, random), options_of({{"regimes", "yes"}}));
  const ResponseSet wary =
      reloaded(with_runs(made_wary(set, {}, {}), kinked, uniform_matrix(1, 2, random)));
  const Regimes* regimes = wary.models()[0]->regimes();
  ASSERT_NE(regimes, nullptr);
  for (const Piece& side : regimes->sides) EXPECT_FALSE(side.predictor->leading().guarded.empty());
}

TEST(ALearner, RefitsWhereAnExtensionWouldAskForIt) {
  Random random(7);
  Matrix x = hypercube(20, 2, random);
  std::ranges::fill(x.col(1), 0.5);
  const ResponseSet set = set_of(hills, x, plain_fit());
  const Matrix moved = matrix_from_rows({{0.3, 0.9}});
  EXPECT_TRUE(is_refused(Status::data, "'refit'", [&] { with_runs(set, hills, moved); }));
  Learner learner(set, {}, {});
  const Vector y = values_of(hills, moved);
  learner.add(more_runs_from({}, set.dataset(), moved, Matrix(as_const_column(y))), {}, {});
  EXPECT_NEAR(predicted(*learner.latest()->models()[0], moved).mean[0], y[0], 1e-4);
}

}  // namespace
}  // namespace lkr::test
