// Limits of docs/reference/promises.md that no test beside their own code tries.
#include <cmath>

#include "helpers/abi_refusal.hpp"
#include "support/text.hpp"

namespace lassokrig::stated_limits {
namespace {

using lkr::Texts, lkr::test::is_refused;

Model plain_model(Index inputs, Index responses) {
  Matrix x(6, inputs);
  Matrix y(6, responses);
  for (Index k = 0; k < 6 * inputs; ++k) x.data()[k] = std::sin(static_cast<double>(k * k));
  for (Index k = 0; k < 6 * responses; ++k) y.data()[k] = std::cos(static_cast<double>(k * k));
  return Model::fit_responses(
      x, y, {{"method", "ordinary"}, {"length_scales", 3.0}, {"reduced_basis", "no"}});
}

TEST(TheLimit, OnConditionsAndQuantilesIsReachedButNotPassed) {
  const Model model = plain_model(1, 1);
  const auto probability = [&](Index count) {
    return model.analyse("probability", {{"failure", Texts(count, "y>-9")}, {"relative_error", 1}});
  };
  EXPECT_EQ(probability(100).number("probability"), 1);
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "101 conditions", [&] { probability(101); }));
  const auto propagate = [&](Index count) {
    return model.propagate({{"quantiles", Vector(count, 0.5)}, {"samples", 16}});
  };
  EXPECT_EQ(propagate(1000).numbers("quantiles").size(), 1000);
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "1001 values", [&] { propagate(1001); }));
}

TEST(TheLimit, OnACalibrationIsReachedButNotPassed) {
  const auto parameters = [](Index inputs, Index responses, Index settings) {
    const Model model = plain_model(inputs + 1, responses);
    Vector values(settings);
    for (Index i = 0; i < settings; ++i) values[i] = static_cast<double>(i) / 500;
    Table field(settings);
    field.add("x1", values);
    for (const std::string& name : model.response_names()) field.add(name, values);
    return model.analyse("parameters", field).texts("names").size();
  };
  EXPECT_EQ(parameters(100, 1, 1), 100);
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "101 parameters", [&] { parameters(101, 1, 1); }));
  EXPECT_EQ(parameters(1, 8, 500), 1);
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "4000 responses", [&] { parameters(1, 9, 445); }));
}

TEST(TheLimit, OnTheRunsOfASuggestionOrAFrontIsNamed) {
  const Model model = plain_model(1, 2);
  for (const char* name : {"suggest", "front"}) {
    EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "1000 is the most", [&] {
      model.analyse(name, {{"objectives", "min:y1,max:y2"}, {"count", 1001}});
    }));
  }
}

TEST(TheLimit, OnWholeNumbersAndOnATablesRowsIsNamed) {
  EXPECT_NO_THROW(Options().set("budget", 1'000'000'000));
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "at most 1e+09",
                         [] { Options().set("max_rows", 1'000'000'001); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_LIMIT, "2147483647", [] { Table(Index{1} << 31); }));
}

}  // namespace
}  // namespace lassokrig::stated_limits
