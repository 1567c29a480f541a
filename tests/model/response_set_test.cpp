// What several responses say together, and responses that lack some runs.
#include "model/response_set.hpp"

#include <cmath>

#include "analysis/set_description.hpp"
#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

double wave(const Vector& x, double phase) { return std::sin(3 * x[0] + phase) * (1 + x[1]); }

Matrix waves(const Matrix& x, Index count) {
  Matrix y(x.rows(), count);
  for (Index j = 0; j < count; ++j) {
    for (Index i = 0; i < x.rows(); ++i)
      y(i, j) = wave(row_of(x, i), 2 * static_cast<double>(j) / static_cast<double>(count - 1));
  }
  return y;
}

const Options kOrdinary = options_of({{"method", "ordinary"}, {"kernel", "matern32"}});

TEST(AResponseThatLacksRuns, IsAsIfFittedOnTheOthers) {
  Random random(1);
  const Matrix x = hypercube(20, 2, random);
  Matrix y = waves(x, 2);
  y(3, 0) = y(11, 0) = y(4, 1) = NAN;
  const ResponseSet set = reloaded(fit_responses(x, y, kOrdinary, {}));
  EXPECT_EQ(set.training().given().rows(), 20);
  const Matrix test = hypercube(5, 2, random);
  const std::vector<Residuals> left_out = set.leave_one_out({});
  const std::vector<Residuals> folds = validate_responses(set, options_of({{"folds", "4"}}), {});
  for (Index j = 0; j < 2; ++j) {
    const Indices rows = set.dataset().rows_with(j, first_indices(20));
    const Model alone = fit_model(select_rows(x, rows), select(y.col(j), rows), kOrdinary, {});
    EXPECT_EQ(predicted(*set.response(j), test).mean, predicted(alone, test).mean);
    EXPECT_EQ(select(left_out[j].values, rows), alone.leave_one_out({}).values);
    EXPECT_EQ(reloaded(set.only(j)).training().given().rows(), length(rows));
    EXPECT_TRUE(std::isnan(folds[j].values[j == 0 ? 3 : 4]));
    EXPECT_GT(folds[j].q2, 0.8);
  }
}

TEST(AResponseThatLacksRuns, IsSpokenOfByTheRowsOfTheWholeTable) {
  Random random(2);
  const Matrix x = hypercube(30, 2, random);
  Matrix y = waves(x, 2);
  y(0, 1) = y(1, 1) = NAN;
  y(9, 1) = 500;
  const SetDescription described(
      std::make_shared<const ResponseSet>(fit_responses(x, y, kOrdinary, {})));
  EXPECT_NE(join(described.warnings({}), " ")
                .find("For y2: Row 10 (counting from 1) looks like an outlier"),
            std::string::npos);
  Options dropping = kOrdinary;
  dropping.set("outliers", "drop");
  const ResponseSet set = fit_responses(x, y, dropping, {});
  EXPECT_NE(set.response(1)->notes().at(0).find("leaves out row 10"), std::string::npos);
  EXPECT_EQ(set.response(0)->training().given().rows(), 30);
  EXPECT_EQ(set.response(1)->training().given().rows(), 27);
}

TEST(AResponseThatLacksRuns, NeedsSome) {
  Random random(3);
  const Matrix x = hypercube(10, 2, random);
  Matrix y = waves(x, 2);
  std::ranges::fill(y.col(1), NAN);
  EXPECT_TRUE(
      is_refused(Status::data, "'y2', there is no value", [&] { fit_responses(x, y, {}, {}); }));
}

class SomeResponses : public testing::TestWithParam<Index> {
 protected:
  Random random_{4};
  Matrix x_ = hypercube(12, 2, random_);
  Matrix test_ = matrix_from_rows({{0.2, 0.3}, {0.25, 0.35}, {0.9, 0.6}});
  ResponseSet set_ = fit_responses(x_, waves(x_, GetParam()),
                                   options_of({{"method", "ordinary"},
                                               {"reduced_basis", GetParam() > 2 ? "yes" : "no"},
                                               {"kernel", "matern32"}}),
                                   {});
};

INSTANTIATE_TEST_SUITE_P(SeparateAndReduced, SomeResponses, testing::Values(2, 20));

TEST_P(SomeResponses, SayTogetherWhatEachDoesAlone) {
  ASSERT_EQ(set_.is_reduced(), GetParam() > 2);
  const Index j = set_.count() - 1;
  const Model one = *set_.response(j);
  Matrix slopes(3, 2 * set_.count());
  Matrix quantiles = slopes;
  Matrix own(3, 2);
  set_.gradients(test_, {}, slopes, {});
  one.gradients(test_, {}, own, {});
  EXPECT_EQ(max_difference(slopes.values().last(6), own.values()), 0);
  set_.quantiles(test_, Vector{0.1, 0.7}, quantiles, {}, {});
  one.quantiles(test_, Vector{0.1, 0.7}, own, {}, {});
  EXPECT_EQ(max_difference(quantiles.values().last(6), own.values()), 0);
  // Every part is normal here, so the quantiles are known.
  const Predicted found = predicted(one, test_);
  EXPECT_NEAR(own(2, 0), found.mean[2] - 1.2815515655446004 * found.sd[2], 1e-9);
}

TEST_P(SomeResponses, HaveSamplesWithTheirCovariance) {
  constexpr Index kDraws = 4000;
  Vector mean(3 * set_.count());
  const Matrix covariance = set_.covariance(test_, mean, {});
  const Matrix paths = set_.sample(test_, 5, kDraws, {});
  const Index last = covariance.rows() - 2;
  for (const auto& [a, b] :
       {std::pair<Index, Index>(0, 0), {0, 1}, {0, 4}, {1, last}, {last, last}}) {
    double sum = 0;
    for (Index draw = 0; draw < kDraws; ++draw)
      sum += (paths(a, draw) - mean[a]) * (paths(b, draw) - mean[b]) / kDraws;
    EXPECT_NEAR(sum, covariance(a, b), 0.08 * std::sqrt(covariance(a, a) * covariance(b, b)))
        << a << ' ' << b;
  }
  // Neighbours on a curve err alike, and separate fits are independent.
  const double correlation = covariance(0, 3) / std::sqrt(covariance(0, 0) * covariance(3, 3));
  EXPECT_NEAR(correlation, set_.is_reduced() ? 1 : 0, 0.1);
}

}  // namespace
}  // namespace lkr::test
