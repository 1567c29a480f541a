// More information never hurts, the default is no worse than its plainer options, and intervals are
// neither too narrow nor too wide.
#include <cmath>

#include "analysis/warnings.hpp"
#include "helpers/fitting.hpp"
#include "linalg/blas.hpp"

namespace lkr::test {
namespace {

double width_over_error(const Model& model, const Function& truth, const Matrix& x) {
  return norm(predicted(model, x).sd) / std::sqrt(static_cast<double>(x.rows())) /
         judge(model, truth, x).rmse;
}

Matrix evenly_spaced(Index rows) { return full_grid(rows, 1); }

TEST(RepeatedTrials, AreEvidenceThoughTheyAreEqual) {
  for (const Index repeats : {20, 100}) {
    Matrix x(5 * repeats, 1);
    Vector y;
    for (Index row = 0; row < x.rows(); ++row) {
      const Index setting = row / repeats;
      x(row, 0) = static_cast<double>(setting) / 4;
      y.push_back(20 * (row % repeats) < (setting + 1) * repeats ? 1 : 0);
    }
    const Model model = reloaded(fit_model(x, y, {}, {}));
    EXPECT_LT(
        max_difference(predicted(model, evenly_spaced(5)).mean, Vector{0.05, 0.1, 0.15, 0.2, 0.25}),
        repeats == 20 ? 0.05 : 0.02);
  }
}

TEST(Counts, AreNoWorseThanWithoutALogarithm) {
  const Function rate = [](const Vector& x) { return 0.2 + 2 * x[0] * x[0]; };
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(150, 1, random);
    Vector y;
    for (const double mean : values_of(rate, x)) {
      double count = 0;
      for (double product = random.uniform(); product > std::exp(-mean);
           product *= random.uniform())
        ++count;
      y.push_back(count);
    }
    const auto error = [&](const Options& options) {
      return judge(fit_model(x, y, options, {}), rate, evenly_spaced(50)).rmse;
    };
    EXPECT_LT(error({}), 1.15 * error(options_of({{"transform", "no"}}))) << seed;
  }
}

TEST(NoisyRows, LeaveTheDefaultAsGoodAsPlainKrigingWithHonestIntervals) {
  const Function truth = [](const Vector& x) {
    return std::sin(4 * x[0]) * (1 + x[1]) + x[2] * x[2];
  };
  Vector ratios;
  Vector widths;
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const Matrix x = hypercube(200, 3, random);
    const Matrix test = hypercube(200, 3, random);
    Vector y = values_of(truth, x);
    for (double& value : y) value += 0.3 * random.normal();
    const Model model = fit_model(x, y, {}, {});
    ratios.push_back(
        judge(model, truth, test).rmse /
        judge(fit_model(x, y, options_of({{"method", "ordinary"}}), {}), truth, test).rmse);
    widths.push_back(width_over_error(model, truth, test));
  }
  EXPECT_LT(mean_of(ratios), 1.1);
  EXPECT_GT(mean_of(widths), 0.6);
  EXPECT_LT(mean_of(widths), 1.4);
}

TEST(AVaryingNoise, IsAsWellKnownFromMoreRepeats) {
  const auto noise_sd = [](const Vector& x) { return 0.05 * std::pow(2, 4 * x[1]) * (1 + x[0]); };
  Matrix points(10, 2);
  for (Index i = 0; i < 10; ++i)
    points(i, 0) = i < 5 ? 0 : 1, points(i, 1) = static_cast<double>(i % 5) / 4;
  for (const Index repeats : {20, 40, 200}) {
    Random random(repeats);
    Matrix x(0, 2);
    for (Index k = 0; k < repeats; ++k) x = stack_rows(x, points);
    const Model model = fit_function(
        [&](const Vector& at) {
          return at[0] + std::sin(4 * at[1]) + noise_sd(at) * random.normal();
        },
        x);
    const Vector found = predicted(model, points).sd_observed;
    for (Index i = 0; i < 10; ++i)
      EXPECT_NEAR(std::log(found[i] / noise_sd(row_of(points, i))), 0, 0.35) << repeats;
  }
}

TEST(ManyResponses, AreAsGoodAsEachAlone) {
  Random random(1);
  const Matrix x = hypercube(25, 2, random);
  const Matrix test = hypercube(50, 2, random);
  const auto epidemic = [](const Vector& at, double time) {
    return std::exp(-3 * at[1] * time) / (1 + 1000 * std::exp(-(6 + 12 * at[0]) * time));
  };
  const auto stranger = [](const Vector& at, double time) {
    return std::sin(9 * std::sin(997 * time) * at[0] + 9 * std::cos(631 * time) * at[1]);
  };
  using Family = std::function<double(const Vector&, double)>;
  for (const auto& [family, count, method] :
       {std::tuple<Family, Index, const char*>(epidemic, 17, "auto"),
        {stranger, 101, "ordinary"}}) {
    const auto response = [&, &of = family, all = count](Index j) -> Function {
      return [&of, all, j](const Vector& at) {
        return of(at, static_cast<double>(j + 1) / static_cast<double>(all));
      };
    };
    Matrix y(x.rows(), count);
    for (Index j = 0; j < count; ++j)
      std::ranges::copy(values_of(response(j), x), y.col(j).begin());
    const Options options = options_of({{"method", method}});
    const ResponseSet set = fit_responses(x, y, options, {});
    for (const Index j : {2, 9, 16}) {
      const double alone = judge(fit_function(response(j), x, options), response(j), test).rmse;
      EXPECT_LT(judge(*set.response(j), response(j), test).rmse, 1.5 * alone) << count << ' ' << j;
    }
  }
}

double forrester(const Vector& x) { return std::pow(6 * x[0] - 2, 2) * std::sin(12 * x[0] - 4); }
double cheap_forrester(const Vector& x) { return 0.5 * forrester(x) + 10 * (x[0] - 0.5) - 5; }

// The cheapest comes first.
Model fit_sources(const std::vector<std::pair<Matrix, Function>>& sources) {
  Matrix x(0, sources[0].first.cols());
  Vector y;
  Vector levels;
  for (const auto& [points, function] : sources) {
    x = stack_rows(x, points);
    for (const double value : values_of(function, points)) y.push_back(value);
    levels.resize(y.size(), static_cast<double>(y.size()));
  }
  Options options;
  options.set_reals("fidelity", levels);
  return fit_model(x, y, options, {});
}

TEST(ForrestersPair, IsFoundFromFourCostlyRuns) {
  const Matrix costly = matrix_from_rows({{0}, {0.4}, {0.6}, {1}});
  const Model model = fit_sources({{evenly_spaced(11), cheap_forrester}, {costly, forrester}});
  const Matrix test = evenly_spaced(101);
  EXPECT_LT(judge(model, forrester, test).rmse, 0.03 * deviation_of(values_of(forrester, test)));
  EXPECT_LT(range_of(predicted(model, costly).sd).high, 1e-3);
}

TEST(AUselessLevel, DoesNoHarmBetweenTwoGoodOnes) {
  const Function unrelated = [](const Vector& x) { return std::sin(40 * x[0]); };
  const Function biased = [](const Vector& x) { return forrester(x) + 3 * std::sin(25 * x[0]); };
  for (int seed = 0; seed < 2; ++seed) {
    Random random(seed);
    const std::pair<Matrix, Function> cheap(hypercube(40, 1, random), cheap_forrester);
    const std::pair<Matrix, Function> costly(hypercube(6, 1, random), forrester);
    const auto error = [&](const Model& model) {
      return judge(model, forrester, evenly_spaced(101)).rmse;
    };
    const double without = error(fit_sources({cheap, costly}));
    for (const auto& [rows, middle] : {std::pair(15, unrelated), {15, biased}, {4, forrester}})
      EXPECT_LT(error(fit_sources({cheap, {hypercube(rows, 1, random), middle}, costly})),
                1.5 * without);
  }
}

TEST(AFewCostlyRuns, HaveIntervalsThatAreNotTooWide) {
  const Function cheap = [](const Vector& x) {
    return std::sin(5 * x[0]) * std::cos(3 * x[1]) + x[2];
  };
  const Function costly = [&](const Vector& x) {
    return cheap(x) + 0.1 * std::sin(4 * x[1] + 2 * x[2]);
  };
  double log_width = 0;
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Matrix top = hypercube(5, 3, random);
    const Model model = fit_sources({{hypercube(60, 3, random), cheap}, {top, costly}});
    log_width += std::log(width_over_error(model, costly, hypercube(100, 3, random))) / 6;
    EXPECT_LT(range_of(predicted(model, top).sd).high, 0.02) << seed;
  }
  EXPECT_GT(std::exp(log_width), 0.5);
  EXPECT_LT(std::exp(log_width), 2.5);
}

// A fin's heat flow, where the metal sets the conductivity.
TEST(ACategory, IsNoWorseThanColumnsMadeByHand) {
  const Vector conductivities = {16, 50, 80, 110, 200, 237, 385, 420};
  const Function flow = [&](const Vector& x) {
    const double per_width = conductivities[std::lround(x[3])] * (0.001 + 0.004 * x[1]);
    const double film = 2 * (10 + 190 * x[2]);
    return std::sqrt(film * per_width) *
           std::tanh(std::sqrt(film / per_width) * (0.02 + 0.08 * x[0]));
  };
  const auto by_hand = [](const Matrix& x) {
    Matrix wide(x.rows(), 11);
    copy(x.view().left(3), wide.view().left(3));
    for (Index i = 0; i < x.rows(); ++i) wide(i, 3 + std::lround(x(i, 3))) = 1;
    return wide;
  };
  double log_ratio = 0;
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed);
    Matrix x = hypercube(80, 4, random);
    Matrix test = hypercube(200, 4, random);
    for (Matrix* table : {&x, &test}) {
      for (double& value : table->col(3)) value = std::floor(8 * value);
    }
    Vector misses =
        predicted(fit_model(by_hand(x), values_of(flow, x), {}, {}), by_hand(test)).mean;
    add_scaled(-1, values_of(flow, test), misses);
    const Model model = fit_function(flow, x, options_of({{"levels", ",,,\"a,b,c,d,e,f,g,h\""}}));
    log_ratio += std::log(judge(model, flow, test).rmse / (norm(misses) / std::sqrt(200.0))) / 4;
  }
  EXPECT_LT(std::exp(log_ratio), 1.05);
}

TEST(AHandfulOfRuns, ComesWithAWarningThatTheyAreTooFewToTell) {
  const Function front = [](const Vector& x) { return std::tanh(30 * (x[0] + x[1] + x[2] - 2.4)); };
  Random random(1);
  for (const Index runs : {11, 30}) {
    const Texts warnings = diagnose(fit_function(front, hypercube(runs, 3, random)), {});
    EXPECT_EQ(join(warnings, " ").find("too few to tell") != std::string::npos, runs == 11);
  }
}

}  // namespace
}  // namespace lkr::test
