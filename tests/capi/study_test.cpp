#include <gtest/gtest.h>

#include <array>
#include <lassokrig/lassokrig.hpp>

namespace lassokrig {
namespace {

using AdviceHandle = std::unique_ptr<lkr_advice, void (*)(lkr_advice*)>;

Model tilted_model() {
  const Matrix x = latin_hypercube(8, 2);
  Vector y;
  for (Index i = 0; i < x.rows(); ++i) y.push_back(x(i, 0) - x(i, 1));
  return Model::fit(x, y, {{"method", "universal"}});
}

AdviceHandle advice_for(const Model& model, const Options& options) {
  const std::array<double, 2> lower = {0, 0}, upper = {1, 1};
  lkr_advice* advice = nullptr;
  EXPECT_EQ(lkr_model_advise(options.handle().get(), model.get(), 3, 2, lower.data(), upper.data(),
                             &advice),
            LKR_OK);
  return {advice, lkr_advice_free};
}

TEST(Advice, FillsItsTablesInEitherLayout) {
  const AdviceHandle advice = advice_for(tilted_model(), {});
  std::array<double, 6> by_rows{}, by_columns{};
  std::array<std::int32_t, 6> bounds{};
  ASSERT_EQ(
      lkr_advice_runs(advice.get(), LKR_ROW_MAJOR, 3, 2, by_rows.data(), nullptr, nullptr, nullptr),
      LKR_OK);
  ASSERT_EQ(lkr_advice_runs(advice.get(), LKR_COL_MAJOR, 3, 2, by_columns.data(), nullptr, nullptr,
                            bounds.data()),
            LKR_OK);
  for (std::size_t k = 0; k < 6; ++k) EXPECT_EQ(by_rows.at(k), by_columns.at(k / 2 + 3 * (k % 2)));
  EXPECT_EQ(bounds[0], -1);
  EXPECT_EQ(bounds[3], 1);
  double mean = 0;
  ASSERT_EQ(lkr_advice_optimum(advice.get(), 2, nullptr, &mean, nullptr, nullptr), LKR_OK);
  EXPECT_NEAR(mean, -1, 1e-9);
}

TEST(Advice, RefusesWrongArgumentsAndWhatItDoesNotHold) {
  const Model model = tilted_model();
  const AdviceHandle advice = advice_for(model, {{"criterion", "sd"}});
  lkr_advice* out = advice.get();
  EXPECT_EQ(lkr_model_advise(nullptr, model.get(), 0, 2, nullptr, nullptr, &out),
            LKR_ERROR_ARGUMENT);
  EXPECT_EQ(out, nullptr);
  EXPECT_EQ(lkr_model_advise(nullptr, model.get(), 1, 3, nullptr, nullptr, &out),
            LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_advice_runs(advice.get(), LKR_ROW_MAJOR, 2, 2, nullptr, nullptr, nullptr, nullptr),
            LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_advice_note(advice.get(), 99, 0, nullptr, nullptr), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_advice_converged(nullptr, nullptr), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_advice_best_run(advice.get(), nullptr, nullptr), LKR_ERROR_UNDEFINED);
  EXPECT_EQ(lkr_advice_optimum(advice.get(), 2, nullptr, nullptr, nullptr, nullptr),
            LKR_ERROR_UNDEFINED);
  EXPECT_EQ(
      lkr_model_probability(nullptr, model.get(), nullptr, nullptr, nullptr, nullptr, nullptr),
      LKR_ERROR_OPTION);
}

TEST(AFront, OfAReducedBasisNamesItsInputs) {
  const auto model =
      lassokrig::Model::load(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v3/reduced_basis.json");
  EXPECT_EQ(model.front({{"objectives", "min:y1,max:y6"}, {"count", 2}}).texts("inputs"),
            model.input_names());
}

}  // namespace
}  // namespace lassokrig
