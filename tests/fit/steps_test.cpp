// Tables with a row for each step of each run.
#include <cmath>

#include "fit/outliers.hpp"
#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "linalg/blas.hpp"

namespace lkr::test {
namespace {

double decay(const Vector& x) { return std::sin(6 * x[0] + x[1]) * std::exp(-x[1] * x[2]); }

Matrix steps_of_runs(Index runs, Index steps, Random& random) {
  const Matrix settings = hypercube(runs, 2, random);
  Matrix x(runs * steps, 3);
  for (Index i = 0; i < x.rows(); ++i) {
    for (const Index k : {0, 1}) x(i, k) = settings(i / steps, k);
    x(i, 2) = static_cast<double>(i % steps) / static_cast<double>(steps - 1);
  }
  return x;
}

double rms_of_known(Vector residuals) {
  std::erase_if(residuals, [](double residual) { return std::isnan(residual); });
  return norm(residuals) / std::sqrt(static_cast<double>(residuals.size()));
}

TEST(ATableOfSteps, IsJudgedByWholeRunsUnderEitherSolver) {
  Random random(6);
  const Matrix x = steps_of_runs(12, 60, random);
  for (const char* solver : {"vecchia", "exact"}) {
    SCOPED_TRACE(solver);
    const Model model =
        fit_function(decay, x, options_of({{"method", "ordinary"}, {"solver", solver}}));
    const double error = judge(model, decay, uniform_matrix(200, 3, random)).rmse;
    // A step that is left out alone is missed by less than a thousandth of that.
    EXPECT_GT(rms_of_known(model.leave_one_out({}).values), error / 3);
    const Options folds = options_of({{"folds", "3"}});
    EXPECT_GT(rms_of_known(validate_responses(ResponseSet(model), folds, {})[0].values), error / 3);
  }
}

TEST(ATableOfSteps, GetsADefaultThatIsHonestAndNoWorseThanPlainKriging) {
  double log_ratios = 0;
  for (const int seed : {1, 2, 3}) {
    Random random(seed);
    const Matrix x = steps_of_runs(14, 25, random);
    const Matrix test = uniform_matrix(300, 3, random);
    const Judged found = judge(fit_function(decay, x, {}), decay, test);
    EXPECT_TRUE(is_honest(found, 0.8)) << seed;
    const Model plain = fit_function(decay, x, options_of({{"method", "ordinary"}}));
    log_ratios += std::log(found.rmse / judge(plain, decay, test).rmse);
  }
  EXPECT_LT(std::exp(log_ratios / 3), 1.3);
}

TEST(ATableOfSteps, ShowsOneWrongStepThoughOtherRunsSayLittleOfItsRun) {
  Random random(6);
  const Matrix x = steps_of_runs(9, 20, random);
  Vector y = values_of(decay, x);
  y[47] += 1.2;
  EXPECT_EQ(outlying_rows(fit_model(x, y, options_of({{"method", "ordinary"}}), {}), {}),
            Indices{47});
}

}  // namespace
}  // namespace lkr::test
