// Every pair of features is fitted, used, saved and extended, or refused for a stated reason.
#include <cmath>
#include <set>

#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "options/option_table.hpp"
#include "trend/candidates.hpp"

namespace lkr::test {
namespace {

using Names = std::set<std::string>;

struct Facet {
  const char* name;
  const char* option = nullptr;  // Null for a feature of the data.
  const char* value = nullptr;
};

// clang-format off
const std::vector<Facet> kFeatures = {
  {"several"}, {"curve"}, {"missing"}, {"fidelity"}, {"gradients"}, {"known_noise"}, {"category"},
  {"failed"}, {"folds"},
  {"basis", "method", "universal"},
  {"lasso", "method", "lasso"},
  {"pbk", "method", "pbk"},
  {"sparse", "method", "sparse"},
  {"varying_noise", "noise", "varying"},
  {"dropped_outliers", "outliers", "drop"},
  {"input_warps", "warp", "inputs"},
  {"response_warp", "warp", "response"},
  {"metric", "metric", "full"},
  {"vecchia", "solver", "vecchia"},
  {"fixed_variance", "variance", "4"},
  {"fixed_scales", "length_scales", "0.8"},
  {"bounded_scales", "length_scale_max", "5"},
  {"exponential", "kernel", "exponential"},
  {"product", "kernel", "matern52_product"},
  {"distributions", "distributions", "uniform(0,1)"},
};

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

// Response j is a mixture of two shapes. The third input is a number or a category.
double truth(const Vector& x, Index j) {
  const double mix = static_cast<double>(j) / 8;
  return 4 + std::sin(3 * x[0]) + x[1] * x[1] + mix * x[0] * x[1] + 0.5 * x[2];
}

Vector true_gradient(const Vector& x, Index j) {
  const double mix = static_cast<double>(j) / 8;
  return {3 * std::cos(3 * x[0]) + mix * x[1], 2 * x[1] + mix * x[0], 0.5};
}

Matrix points(const Names& with, Index rows, Random& random) {
  Matrix x = hypercube(rows, 3, random);
  for (double& value : x.col(2)) value = with.contains("category") ? std::round(value) : value;
  return x;
}

Dataset runs(const Names& with, Index best, Index cheap, Random& random) {
  const Index count = with.contains("curve")                                 ? 18
                      : with.contains("several") || with.contains("missing") ? 2
                                                                             : 1;
  Dataset data{Variables::numeric(3), points(with, best, random), {}, Matrix(best + cheap, count)};
  if (with.contains("category")) data.inputs.levels[2] = {"off", "on"};
  if (cheap > 0) data.x = stack_rows(data.x, points(with, cheap, random));
  for (Index i = 0; i < data.rows(); ++i) {
    if (cheap > 0) data.fidelity.push_back(i < best ? 7 : 3);
    if (with.contains("folds")) data.folds.push_back(static_cast<double>(i % 4));
  }
  for (Index j = 0; j < count; ++j) {
    data.names.push_back(concat('r', j));
    Matrix slopes(data.rows(), 3);
    for (Index i = 0; i < data.rows(); ++i) {
      const Vector x = row_of(data.x, i);
      const double gain = i < best ? 1 : 0.8;
      data.y(i, j) =
          gain * truth(x, j) + (with.contains("varying_noise") ? 0.02 * x[0] * random.normal() : 0);
      for (Index k = 0; k < 3; ++k) slopes(i, k) = gain * true_gradient(x, j)[k];
    }
    if (with.contains("gradients")) data.gradients.push_back(std::move(slopes));
    if (with.contains("known_noise")) data.noise.emplace_back(data.rows(), 1e-6);
  }
  if (with.contains("missing")) data.y(0, 0) = data.y(1, 1) = NAN;
  if (with.contains("failed")) data.failed = points(with, 2, random);
  return data;
}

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
  Options options;
  // Many fits of the default method would take long, and show no more.
  if (with.contains("curve")) options.set("method", with.contains("folds") ? "lasso" : "ordinary");
  if (with.contains("curve")) options.set("reduced_basis", "yes");
  for (const Facet& feature : {first, second}) {
    if (feature.option != nullptr) options.set(feature.option, feature.value);
  }
  if (with.contains("basis")) {
    const Matrix features = Encoding(data.inputs, data.x).encode(data.x);
    const TermSpec terms = FitSpec({}, Variables::numeric(features.cols())).terms;
    options.basis =
        std::make_shared<const Basis>(polynomial_basis(terms, features, {1, 1, -1, {}}));
  }
  const auto is_in_scope = [&](const auto& entry) {
    return lists_word(find_option(entry.first).scope, options.text("method"));
  };
  if (!std::ranges::all_of(options.values(), is_in_scope)) {
    // Least squares has no process, and so none of a process's settings.
    EXPECT_TRUE(with.contains("sparse"));
    return;
  }
  const FitSpec spec(options, data.inputs);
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
