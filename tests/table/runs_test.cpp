#include "table/runs.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/error.hpp"

namespace lkr {
namespace {

using enum ColumnRole;

Column words(std::string name, const std::vector<std::string_view>& cells) {
  return text_column(std::move(name), cells);
}

Frame with_response(std::vector<Column> columns) {
  Frame frame(4);
  frame.add(std::move(columns));
  frame.add(Column{"y", {1, 2, 3, 4}, response});
  return frame;
}

About fault_of(const Frame& frame) {
  try {
    runs_of(frame, signature_of(frame));
  } catch (const Error& error) {
    return error.about();
  }
  return {.column = "nothing was refused"};
}

TEST(Runs, WordsAreLevelsAndNumbersAreNot) {
  Column grit = words("grit", {"120", "fine", "80", "120"});
  grit.role = category;
  const Signature found = signature_of(with_response(
      {words("metal", {"tin", "alu", "tin", "alu"}), words("typed", {"1", "2.5", "1", "1e3"}), grit,
       Column{"teeth", {12, 2, 12, 0.5}, category}, Column{"run", {1, 2, 3, 4}, ignored}}));
  EXPECT_EQ(found.inputs, (Texts{"metal", "typed", "grit", "teeth"}));
  EXPECT_EQ(found.levels,
            (std::vector<Texts>{{"alu", "tin"}, {}, {"80", "120", "fine"}, {"0.5", "2", "12"}}));
}

TEST(Runs, AFaultNamesItsColumnAndRow) {
  const std::vector<std::pair<Column, Indices>> cases = {
      {words("a", {"1", "2", "2..5", "3"}), {2}}, {words("a", {"p", "q", "r", "s"}), {}},
      {words("a", {"p", "", "p", "q"}), {1}},     {{"a", {1, 2, 3, INFINITY}}, {3}},
      {{"a", {1, -1, 1, 1}, noise}, {1}},         {{"a", {1, 1, NAN, 1}, noise}, {2}},
      {{"a", {NAN, 1, 1, 1}, fidelity}, {0}},     {{"a", {1, 1, 1, 1}, gradient, {}, "", "b"}, {}}};
  for (const auto& [column, rows] : cases) {
    const About about = fault_of(with_response({{"x", {1, 2, 3, 4}}, column}));
    EXPECT_EQ(about.column, "a");
    EXPECT_EQ(about.rows, rows);
  }
}

TEST(Runs, OnlyARowWithoutAnyResponseHasFailed) {
  Frame frame(4);
  frame.add({{"a", {10, 20, 30, 40}},
             {"b", {1, 2, 3, 4}},
             {"u", {1, NAN, NAN, 4}},
             {"v", {5, NAN, 7, 8}},
             {"var", {0.1, NAN, NAN, 0.4}, noise, {}, "u"},
             {"slope", {1, 2, 3, NAN}, gradient, {}, "v", "b"}});
  const Runs runs = runs_of(frame, signature_of(frame, {"v", "u"}));
  EXPECT_EQ(runs.rows, (Indices{0, 2, 3}));
  ASSERT_EQ(runs.failed.rows(), 1);
  EXPECT_EQ(row_of(runs.failed, 0), (Vector{20, 2}));
  EXPECT_EQ(runs.y(1, 0), 7);
  EXPECT_TRUE(std::isnan(runs.y(1, 1)));
  EXPECT_TRUE(runs.noise[0].empty());
  EXPECT_EQ(runs.noise[1][2], 0.4);
  EXPECT_EQ(runs.gradients[0](1, 1), 3);
  EXPECT_TRUE(std::isnan(runs.gradients[0](1, 0)));
  EXPECT_EQ(runs.gradients[1].cols(), 0);
}

TEST(Runs, ANumberIsALevelByItsValueAndNeverByItsPlace) {
  Frame frame(2);
  frame.add(Column{"size", {2, 1}});
  EXPECT_EQ(points_of(frame, {{"size"}, {{"1.0", "2.0"}}, {}})(0, 0), 1);
  EXPECT_THROW(points_of(frame, {{"size"}, {{"s", "m", "l"}}, {}}), Error);
  EXPECT_THROW(points_of(frame, {{"size"}, {{"1", "2.0", "2.00"}}, {}}), Error);
}

TEST(Runs, OneColumnIsNotBothInputAndResponse) {
  Frame frame(1);
  frame.add({{"y", {1}}, {"height", {2}}});
  EXPECT_THROW(responses_of(frame, {{"y"}, {{}}, {"y"}}), Error);
  frame.set_role("height", response, "y");
  EXPECT_EQ(responses_of(frame, {{"y"}, {{}}, {"y"}})(0, 0), 2);
}

}  // namespace
}  // namespace lkr
