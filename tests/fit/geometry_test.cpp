#include <cmath>

#include "analysis/directions.hpp"
#include "analysis/summary.hpp"
#include "fit/extension.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

Matrix beam_runs(Index rows, Random& random) {
  Matrix x = hypercube(rows, 3, random);
  for (double& value : x.values()) value = 1 + 2 * value;
  return x;
}

double deflection(const Vector& x) { return 5 * x[0] * std::pow(x[1], 3) / (x[2] * x[2]); }
double saturated_deflection(const Vector& x) { return std::atan(deflection(x) / 30); }

Options on_a_beam(Options options = {}) {
  options.set("input_names", "load,span,depth");
  return options;
}

TEST(LearnedGeometry, CutsTheErrorOnAFunctionOfARatio) {
  constexpr int kSeeds = 5;
  double by_default = 1;
  double by_option = 1;
  for (int seed = 0; seed < kSeeds; ++seed) {
    Random random(seed);
    const Matrix x = beam_runs(40, random);
    const Matrix test = beam_runs(300, random);
    const auto error = [&](const Options& options) {
      return judge(fit_function(saturated_deflection, x, options), saturated_deflection, test).rmse;
    };
    Options options = options_of({{"method", "ordinary"}, {"kernel", "matern52"}});
    const double plain = error(options);
    options.set("warp", "inputs");
    options.set("metric", "full");
    by_default *= std::pow(error({}) / plain, 1.0 / kSeeds);
    by_option *= std::pow(error(options) / plain, 1.0 / kSeeds);
  }
  EXPECT_LT(by_default, 0.3);
  EXPECT_LT(by_option, 0.5);
}

TEST(LearnedGeometry, IsNamedInWords) {
  Random random(1);
  const Model model = fit_function(saturated_deflection, beam_runs(40, random), on_a_beam());
  const std::vector<LeadingDirection> found = leading_directions(model, 0.99, {});
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found[0].text, "load*span^3/depth^2");
  const auto bowl = [](const Vector& x) {
    return std::pow(x[0] - 2, 2) + std::pow(x[1] - 2, 2) + std::pow(x[2] - 2, 2);
  };
  EXPECT_TRUE(leading_directions(fit_function(bowl, beam_runs(40, random)), 0.99, {}).empty());
}

TEST(LearnedGeometry, LetsTheLassoWriteAPowerLaw) {
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const Model model =
        fit_function(deflection, beam_runs(40, random),
                     on_a_beam(options_of({{"method", "lasso"}, {"warp", "both"}})));
    EXPECT_EQ(trend_formula(model, model.leading().leader(), 4),
              "log(y) = 1.609 + log(load) + 3*log(span) - 2*log(depth)");
  }
}

TEST(LearnedGeometry, WorksWithEveryKrigingMethodAndQuestion) {
  Random random(4);
  const Matrix x = beam_runs(30, random);
  const Matrix test = beam_runs(6, random);
  for (const char* method : {"auto", "lasso", "ordinary", "universal", "pbk", "pck"}) {
    SCOPED_TRACE(method);
    const Model model = fit_function(saturated_deflection, x,
                                     options_of({{"method", method},
                                                 {"kernel", "matern32"},
                                                 {"warp", "both"},
                                                 {"metric", "full"},
                                                 {"noise", "none"}}));
    EXPECT_LT(gradient_error(model, test), 1e-3);
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd);
    const Vector y = values_of(saturated_deflection, test);
    for (const char* refit : {"no", "yes"}) {
      const Model more = extend_model(model, test, y, options_of({{"refit", refit}}), {});
      EXPECT_LT(max_difference(predicted(more, test).mean, y), 1e-5);
    }
    const Member& member = model.leading().leader();
    const Matrix metric = member.metric();
    for (Index k = 0; k < 3; ++k)
      EXPECT_NEAR(metric(k, k) * std::pow(member.length_scales()[k], 2), 1, 1e-12);
    EXPECT_NEAR(
        member.log_likelihood_at(member.length_scales(), member.variance(), 0, true, false, {})
            .value,
        member.log_likelihood(true), 1e-3);
  }
}

TEST(LearnedGeometry, IsRefusedWhereItCannotApply) {
  Random random(5);
  const Matrix x = beam_runs(12, random);
  const auto is_refused_with = [&](const Options& options, const char* words) {
    return is_refused(Status::option, words, [&] { fit_function(deflection, x, options); });
  };
  EXPECT_TRUE(is_refused_with(options_of({{"metric", "full"}, {"kernel", "matern52_product"}}),
                              "product kernel"));
  EXPECT_TRUE(is_refused_with(options_of({{"warp", "both"}, {"variance", "1"}}), "'variance'"));
  EXPECT_TRUE(
      is_refused_with(options_of({{"warp", "both"}, {"transform", "no"}}), "would be ignored"));
  EXPECT_TRUE(
      is_refused_with(options_of({{"method", "lasso"}, {"metric_rank", "2"}}), "'metric_rank'"));
}

}  // namespace
}  // namespace lkr::test
