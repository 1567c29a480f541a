// Every pair of features is fitted, used, saved and extended, or refused for a stated reason.
#include <cmath>

#include "facets.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

// clang-format off
// With some words of the reason.
const std::vector<std::pair<Names, const char*>> kRefused = {
  {{"gradients", "exponential"}, "has no derivatives"},
  {{"gradients", "product"}, "function of one distance"},
  {{"fidelity", "fixed_variance"}, "processes of different sizes"},
  {{"known_noise", "varying_noise"}, "nothing to estimate"},
  {{"known_noise", "sparse"}, "no process to tell from the noise"},
  {{"response_warp", "varying_noise"}, "cannot tell the two apart"},
  {{"response_warp", "known_noise"}, "response's units"},
  {{"response_warp", "fixed_variance"}, "response's units"},
  {{"input_warps", "fixed_scales"}, "inputs' units"},
  {{"input_warps", "bounded_scales"}, "inputs' units"},
  {{"input_warps", "basis"}, "inputs as they are"},
  {{"metric", "product"}, "a factor for each input"},
  {{"metric", "fixed_scales"}, "changes the length"},
  {{"fixed_scales", "bounded_scales"}, "would be ignored"},
  {{"curve", "missing"}, "each of them in every run"},
  {{"curve", "dropped_outliers"}, "each of them in every run"},
  {{"curve", "known_noise"}, "units of one response"},
  {{"curve", "fixed_variance"}, "units of one response"},
  {{"folds", "sparse"}, "would be ignored"},
};
// clang-format on

constexpr Index kRuns = 24;

double worst_relative_error(const ResponseSet& set, const Matrix& x) {
  double worst = 0;
  for (const Index j : {Index{0}, set.count() - 1}) {
    const Function function = [j](const Vector& at) { return truth(at, j); };
    worst = std::max(
        worst, judge(*set.response(j), function, x).rmse / deviation_of(values_of(function, x)));
  }
  return worst;
}

// All that a model says of some points, as one list.
Vector answers(const ResponseSet& set, const Matrix& x) {
  const Index m = x.rows();
  Matrix mean(m, set.count());
  Matrix sd = mean;
  Matrix quantiles(m, 2 * set.count());
  Matrix slopes(m, 3 * set.count());
  set.predict(x, mean, sd, {}, {});
  set.quantiles(x, Vector{0.01, 0.99}, quantiles, {}, {});
  set.gradients(x, slopes, {}, {});
  Vector same_mean(mean.values().size());
  const Matrix covariance = set.covariance(x, same_mean, {});
  for (Index place = 0; place < covariance.rows(); ++place) {
    const auto [j, i] = std::div(place, m);
    EXPECT_NEAR(std::sqrt(covariance(place, place)), sd(i, j), 1e-9);
    EXPECT_LE(quantiles(i, 2 * j), mean(i, j) + 1e-9);
    EXPECT_GE(quantiles(i, 2 * j + 1), mean(i, j) - 1e-9);
  }
  Vector all;
  for (const Matrix& part : {mean, sd, quantiles, slopes, covariance, set.sample(x, 1, 2, {})})
    all.insert(all.end(), part.values().begin(), part.values().end());
  return all;
}

void expect_to_work(const Names& with, const Dataset& data, const FitSpec& spec, Random& random) {
  const ResponseSet set = fit_responses(data, spec, {});
  const Matrix test = points(with, 40, random);
  // The exponential kernel is the worst of them on so smooth a response.
  const double allowed = with.contains("exponential") ? 0.4 : 0.15;
  EXPECT_LT(worst_relative_error(set, test), allowed);
  EXPECT_EQ(set.dataset().failed.rows(), with.contains("failed") ? 2 : 0);
  const Matrix few(test.view().top(2));
  EXPECT_EQ(answers(reloaded(set), few), answers(set, few));
  EXPECT_GT(set.leave_one_out({}).back().q2, 0.7);

  const ResponseSet more =
      reloaded(extend_responses(reloaded(set), runs(with, 3, 0, random), {}, {}));
  EXPECT_EQ(more.training().given().rows(), set.training().given().rows() + 3);
  EXPECT_LT(worst_relative_error(more, test), allowed);
}

void check_pair(const Facet& first, const Facet& second) {
  const Names with = {first.name, second.name};
  Random random(1);
  Dataset data = runs(with, kRuns, with.contains("fidelity") ? 40 : 0, random);
  if (with.contains("dropped_outliers")) data.y(5, 0) = 900;
  const std::optional<Options> options = options_for(first, second, data);
  if (!options) return;
  const FitSpec spec(*options, data.inputs);
  const auto refusal = std::ranges::find(kRefused, with, &std::pair<Names, const char*>::first);
  if (refusal == kRefused.end()) return expect_to_work(with, data, spec, random);
  EXPECT_TRUE(is_refused(Status::option, refusal->second, [&] { fit_responses(data, spec, {}); }));
}

class EachFeature : public testing::TestWithParam<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(Pairs, EachFeature, testing::Range<std::size_t>(0, kFeatures.size()),
                         [](const auto& each) { return kFeatures[each.param].name; });

TEST_P(EachFeature, GoesWithEveryLaterOneOrSaysWhyNot) {
  const Facet& first = kFeatures[GetParam()];
  for (const Facet& second : std::span(kFeatures).subspan(GetParam())) {
    const bool share_an_option = &first != &second && first.option != nullptr &&
                                 second.option != nullptr &&
                                 std::string(first.option) == second.option;
    if (share_an_option) continue;
    SCOPED_TRACE(second.name);
    try {
      check_pair(first, second);
    } catch (const Error& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

TEST(IdleOptions, AreRefused) {
  Random random(1);
  const Matrix x = hypercube(10, 2, random);
  const auto refuses = [&](const Options& options, const char* words) {
    return is_refused(Status::option, words, [&] { fit_model(x, Vector(10), options, {}); });
  };
  EXPECT_TRUE(refuses(options_of({{"method", "lasso"}, {"candidates", "x1"}, {"degree", "3"}}),
                      "'degree' would be ignored"));
  Options options = options_of({{"method", "universal"}, {"trend", "quadratic"}});
  options.basis =
      std::make_shared<const Basis>(std::vector<Family>(2), std::vector<Term>(1), Texts());
  EXPECT_TRUE(refuses(options, "'trend' would be ignored"));
  EXPECT_TRUE(refuses(options_of({{"correlations", "x1:x3=0.5"}}), "x3"));
}

}  // namespace
}  // namespace lkr::test
