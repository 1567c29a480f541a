#include "fit/responses.hpp"

#include <cmath>

#include "fit/validation.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "linalg/blas.hpp"
#include "storage/model_file.hpp"

namespace lkr::test {
namespace {

// A damped oscillation at `count` times.
Matrix curves(const Matrix& x, Index count) {
  Matrix y(x.rows(), count);
  for (Index j = 0; j < count; ++j) {
    const double time = 3 * static_cast<double>(j) / static_cast<double>(count);
    for (Index i = 0; i < x.rows(); ++i) {
      y(i, j) = std::exp(-x(i, 0) * time) * std::cos((1 + x(i, 1)) * time);
    }
  }
  return y;
}

struct Tables {
  Matrix mean;
  Matrix sd;
};

Tables predicted_tables(const ResponseSet& set, const Matrix& x) {
  Tables found{Matrix(x.rows(), set.count()), Matrix(x.rows(), set.count())};
  set.predict(x, found.mean, found.sd, Matrix(0, set.count()), {});
  return found;
}

TEST(Responses, ThatAreUnrelatedAreEachAsIfFittedAlone) {
  Random random(1);
  const Matrix x = hypercube(25, 2, random);
  Matrix y(25, 2);
  for (Index i = 0; i < 25; ++i) y(i, 0) = std::sin(5 * x(i, 0)), y(i, 1) = std::cos(7 * x(i, 1));
  const ResponseSet set = fit_responses(x, y, options_of({{"response_names", "a,b"}}), {2});
  const Matrix test = hypercube(10, 2, random);
  const Tables found = predicted_tables(decode_model(encode_model(set), {}), test);
  EXPECT_EQ(set.names(), (Texts{"a", "b"}));
  for (Index j = 0; j < 2; ++j) {
    const Model alone = fit_model(x, {y.col(j).begin(), y.col(j).end()}, {}, {});
    EXPECT_EQ(max_difference(found.mean.col(j), predicted(alone, test).mean), 0);
  }
}

class Curve : public testing::Test {
 protected:
  Random random_{2};
  Matrix x_ = hypercube(30, 2, random_);
  Matrix test_ = hypercube(40, 2, random_);
  ResponseSet set_ = fit_responses(
      x_, curves(x_, 200), options_of({{"kernel", "matern52"}, {"reduced_basis", "yes"}}), {});
};

TEST_F(Curve, IsPredictedThroughComponentsWithBandsThatHold) {
  ASSERT_TRUE(set_.is_reduced());
  const Tables found = predicted_tables(set_, test_);
  const Matrix truth = curves(test_, 200);
  EXPECT_LT(max_difference(found.mean.values(), truth.values()), 0.05);
  EXPECT_EQ(max_difference(found.mean.col(0), Vector(40, 1)), 0);  // It starts at 1 in every run.
  double covered = 0;
  for (std::size_t k = 0; k < truth.values().size(); ++k) {
    covered += std::abs(found.mean.values()[k] - truth.values()[k]) <= 1.96 * found.sd.values()[k];
  }
  EXPECT_GT(covered / (40 * 200), 0.88);
  Vector misses(truth.values().begin(), truth.values().end());
  add_scaled(-1, found.mean.values(), misses);
  EXPECT_LT(std::sqrt(dot(found.sd.values(), found.sd.values()) / dot(misses, misses)), kMostWidth);
  EXPECT_EQ(
      max_difference(predicted_tables(decode_model(encode_model(set_), {}), test_).sd.values(),
                     found.sd.values()),
      0);
}

TEST_F(Curve, GivesAnyResponseAsAnOrdinaryModel) {
  const Model one = *decode_model(encode_model(set_.only(120)), {}).response(0);
  const Predicted found = predicted(one, test_);
  EXPECT_EQ(max_difference(found.mean, predicted_tables(set_, test_).mean.col(120)), 0);
  EXPECT_LT(gradient_error(one, test_, 1e-4), 1e-2);
  Vector mean(40);
  EXPECT_DOUBLE_EQ(one.covariance(test_, mean, {})(7, 7), found.sd[7] * found.sd[7]);
  EXPECT_GT(one.leave_one_out({}).q2, 0.99);
  EXPECT_TRUE(is_refused(Status::unsupported, "extend the model of all responses",
                         [&] { extend_responses(set_.only(120), test_, Matrix(40, 1), {}, {}); }));
}

TEST_F(Curve, LearnsFromFurtherRuns) {
  const Matrix truth = curves(test_, 200);
  const ResponseSet more = extend_responses(set_, test_, truth, options_of({{"refit", "yes"}}), {});
  EXPECT_EQ(length(more.values(5)), 70);
  EXPECT_LT(max_difference(predicted_tables(more, test_).mean.values(), truth.values()),
            0.1 * max_difference(predicted_tables(set_, test_).mean.values(), truth.values()));
}

TEST_F(Curve, TakesOneMoreRunInWhichAResponseIsTiny) {
  const Matrix point = select_rows(test_, Indices{0});
  Matrix run = curves(point, 200);
  run(0, 5) = 1e-200;
  EXPECT_EQ(extend_responses(set_, point, run, {}, {}).values(5).back(), 1e-200);
}

TEST(Responses, AreValidatedTogether) {
  Random random(3);
  const Matrix x = hypercube(30, 2, random);
  Matrix y(30, 2);
  for (Index i = 0; i < 30; ++i) y(i, 0) = std::sin(3 * x(i, 0)), y(i, 1) = random.normal();
  const ResponseSet set = fit_responses(x, y, options_of({{"method", "ordinary"}}), {});
  const std::vector<Residuals> found = validate_responses(set, options_of({{"folds", "3"}}), {});
  EXPECT_GT(found[0].q2, 0.99);
  EXPECT_LT(found[1].q2, 0.3);
}

TEST(Responses, NeedDistinctNames) {
  Random random(4);
  const Matrix x = hypercube(10, 2, random);
  for (const auto& [names, words] : {std::pair("a,a", "'a' twice"), {"a,b,c", "has 3 names"}}) {
    const Options options = options_of({{"response_names", names}});
    EXPECT_TRUE(is_refused(Status::option, words, [&] { fit_responses(x, x, options, {}); }));
  }
}

}  // namespace
}  // namespace lkr::test
