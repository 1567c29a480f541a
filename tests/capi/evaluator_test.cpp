#include <cmath>
#include <lassokrig/lassokrig.hpp>
#include <thread>

#include "helpers/abi_refusal.hpp"
#include "helpers/tables.hpp"

namespace lkr::test {
namespace {

using lassokrig::Evaluator;

lassokrig::Model stored_model(const std::string& name) {
  return lassokrig::Model::load(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/" + name + ".json");
}

TEST(Evaluator, GivesTheChosenResponsesInTheirOrderAndEitherLayout) {
  for (const std::string name : {"several_responses", "reduced_basis"}) {
    const lassokrig::Model model = stored_model(name);
    const std::vector<Index> chosen = {1, 0, 1};
    Evaluator evaluator(model, chosen);
    const lassokrig::Matrix x{{0.4, 0.7}};
    Vector mean(3);
    Vector by_rows(6);
    Vector by_columns(6);
    evaluator.predict_into({0.4, 0.7}, {.mean = mean, .jacobian = by_rows});
    ASSERT_EQ(lkr_evaluator_predict(evaluator.get(), LKR_COL_MAJOR, 2, x.data(), 3, nullptr,
                                    by_columns.data(), nullptr, nullptr, nullptr),
              LKR_OK);
    for (Index j = 0; j < 3; ++j) {
      const lassokrig::Model one = model.response(chosen[j]);
      EXPECT_NEAR(mean[j], one.predict_mean(x)[0], 1e-9);
      for (Index k = 0; k < 2; ++k) {
        EXPECT_NEAR(by_rows[2 * j + k], one.predict_mean_gradient(x)(0, k), 1e-8);
        EXPECT_EQ(by_columns[j + 3 * k], by_rows[2 * j + k]);
      }
    }
  }
}

// Each call is at another point than the last, so that a step that was skipped would show.
TEST(Evaluator, GivesEachOutputAloneAsAmongAllAndOutlivesItsModel) {
  Evaluator evaluator(stored_model("fidelity_auto"));
  for (int output = 0; output < 5; ++output) {
    const Vector x = {0.1 + 0.2 * output, 0.5};
    std::array<Vector, 5> all = {Vector(1), Vector(2), Vector(1), Vector(1), Vector(1)};
    Vector alone = all[output];
    std::array<lassokrig::OutputView, 5> views;
    views[output] = alone;
    evaluator.predict_into(x, {views[0], views[1], views[2], views[3], views[4]});
    evaluator.predict_into(x, {all[0], all[1], all[2], all[3], all[4]});
    EXPECT_EQ(alone, all[output]);
    EXPECT_NE(alone[0], 0);
  }
}

TEST(Evaluator, GivesEachThreadTheSameBits) {
  const lassokrig::Model model = stored_model("mixture");
  const auto sum = [&](double& total) {
    Evaluator evaluator(model);
    for (int i = 0; i < 500; ++i) {
      double mean = 0;
      double sd = 0;
      evaluator.predict_into(Vector(model.input_count(), i / 500.0), {.mean = mean, .sd = sd});
      total += mean + sd;
    }
  };
  std::array<double, 2> totals{};
  std::thread other(sum, std::ref(totals[0]));
  sum(totals[1]);
  other.join();
  EXPECT_EQ(totals[0], totals[1]);
}

TEST(Evaluator, CallsAndKeepsTheCallersBasis) {
  Random random(1);
  const Matrix x = uniform_matrix(15, 2, random);
  Vector y;
  for (Index i = 0; i < 15; ++i) y.push_back(std::exp(x(i, 0)) + std::sin(4 * x(i, 1)));
  const lassokrig::Matrix point{{0.3, 0.6}};
  lassokrig::Prediction expected;
  lassokrig::Matrix slopes;
  Evaluator evaluator = [&] {
    lassokrig::Options options{{"method", "universal"}};
    options.set_basis(lassokrig::Basis::from_function(
        [](lassokrig::VectorView at, double* values) {
          values[0] = 1;
          values[1] = std::exp(at[0]);
        },
        2, 2));
    const auto model =
        lassokrig::Model::fit({x.data(), 15, 2, lassokrig::Layout::col_major}, y, options);
    expected = model.predict(point);
    slopes = model.predict_mean_gradient(point);
    return Evaluator(model);
  }();
  double mean = 0;
  double sd = 0;
  Vector gradient(2);
  evaluator.predict_into({0.3, 0.6}, {mean, gradient, sd});
  EXPECT_NEAR(mean, expected.mean[0], 1e-10);
  EXPECT_NEAR(sd, expected.sd[0], 1e-8);
  EXPECT_LT(max_difference(gradient, {slopes.data(), 2}), 1e-9);
}

TEST(Evaluator, RefusesBadArgumentsAndGoesOn) {
  const lassokrig::Model model = stored_model("categories");
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "from 0 to 0", [&] { Evaluator(model, {1}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_UNSUPPORTED, "nearest rows",
                         [&] { Evaluator(stored_model("vecchia")); }));
  Evaluator evaluator(model);
  double mean = 7;
  Vector none;
  const auto refuses = [&](lkr_status status, const char* words, const Vector& x,
                           lassokrig::OutputView jacobian = {}) {
    return is_refused(status, words, [&] { evaluator.predict_into(x, {mean, jacobian}); });
  };
  EXPECT_TRUE(refuses(LKR_ERROR_ARGUMENT, "the evaluator has 2", {1}));
  EXPECT_TRUE(refuses(LKR_ERROR_ARGUMENT, "jacobian has 0 values", {1, 1}, none));
  EXPECT_TRUE(refuses(LKR_ERROR_DATA, "must be finite", {NAN, 1}));
  EXPECT_TRUE(refuses(LKR_ERROR_DATA, "none of its levels", {0.5, 0.5}));
  EXPECT_EQ(mean, 7);
  evaluator.predict_into({1, 1}, {mean});
  EXPECT_NEAR(mean, model.predict_mean(lassokrig::Matrix{{1, 1}})[0], 1e-9);

  Evaluator curved(stored_model("curved_trend"));
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "too far outside", [&] {
    curved.predict_into({1e308, 1e308}, {mean});
  }));
  lkr_evaluator* made = nullptr;
  const std::array<Index, 1> first = {0};
  EXPECT_EQ(lkr_evaluator_create(nullptr, 0, nullptr, &made), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_evaluator_create(model.get(), 1, nullptr, &made), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_evaluator_create(model.get(), 0, first.data(), &made), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_evaluator_shape(nullptr, nullptr, nullptr), LKR_ERROR_ARGUMENT);
  for (const auto& [layout, r] : {std::pair(0, 1), {LKR_ROW_MAJOR, 2}}) {
    EXPECT_EQ(lkr_evaluator_predict(evaluator.get(), layout, 2, Vector(2).data(), r, &mean, nullptr,
                                    nullptr, nullptr, nullptr),
              LKR_ERROR_ARGUMENT);
  }
}

TEST(ModelMemory, IsAboutThatOfTheFactor) {
  Random random(1);
  const Matrix x = uniform_matrix(300, 1, random);
  const auto model = lassokrig::Model::fit(
      {x.data(), 300, 1}, normal_vector(300, random),
      {{"method", "ordinary"}, {"kernel", "exponential"}, {"length_scales", 0.1}, {"noise", 0}});
  EXPECT_GT(model.memory(), 8 * 300 * 300);
  EXPECT_LT(model.memory(), 10 * 300 * 300);
}

}  // namespace
}  // namespace lkr::test
